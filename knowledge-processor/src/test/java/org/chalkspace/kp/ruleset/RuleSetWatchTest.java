package org.chalkspace.kp.ruleset;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.chalkspace.protocol.Assertion;
import org.chalkspace.protocol.Change;
import org.chalkspace.protocol.Party;
import org.chalkspace.protocol.Snapshot;
import org.chalkspace.protocol.Term;
import org.chalkspace.protocol.Triple;
import org.chalkspace.solver.syntax.Parser;
import org.junit.jupiter.api.Test;

class RuleSetWatchTest {
    private static final List<Assertion> ALICES = set("alice", "on :- dark.");

    private final RuleSetWatch watch = new RuleSetWatch("car", name -> true);

    @Test
    void tellsOfEachVersionAndOfTheWithdrawal() {
        List<Assertion> second = set("alice", "on.");
        assertThat(add(ALICES)).containsExactly("alice/lights on :- dark.");
        assertThat(change(ALICES, second)).containsExactly("alice/lights on.");
        assertThat(change(second, List.of())).containsExactly("alice/lights absent");
        assertThat(watch.sets()).isEmpty();
    }

    @Test
    void newSnapshotTellsOnlyWhatDiffers() {
        add(concat(ALICES, set("bob", "b.")));
        assertThat(told(watch.reset(new Snapshot(9, concat(ALICES, set("carol", "c."))))))
                .containsExactly("bob/lights absent", "carol/lights c.");
    }

    @Test
    void anotherOwnersTriplesAboutTheSameNodesLeaveASetAlone() {
        add(ALICES);
        Triple atom = about(ALICES, "predicate").triple();
        Triple forged = new Triple(atom.subject(), atom.predicate(), Term.Literal.of("unlock"));
        assertThat(add(List.of(Assertion.of(forged, Party.of("mallory"), Instant.MAX))))
                .singleElement()
                .asString()
                .startsWith("mallory/lights malformed");
        assertThat(told(watch.sets())).contains("alice/lights on :- dark.");
    }

    @Test
    void linkedSetHasItsOwnOwnerThoughItsTriplesAreTheSame() {
        List<Assertion> linked = set("alice@home", "on :- dark.", Set.of(), 0, "home/1");
        assertThat(add(concat(ALICES, linked)))
                .containsExactly("alice/lights on :- dark.", "alice@home/lights on :- dark.");
        assertThat(change(linked, List.of())).containsExactly("alice@home/lights absent");
    }

    @Test
    void allowListIsRenamedAsALinkRenamesOwners() {
        add(set("alice@home", "a.", Set.of("family", "bob@car", "eve@work"), 0, "home/1", "phone/2"));
        assertThat(((RuleSet.Published) watch.sets().get(0)).allow()).containsExactly("bob", "eve@work", "family@home");
    }

    @Test
    void newestVersionWinsWhileARouteLags() {
        add(set("alice@home", "new.", Set.of(), 2, "home/1"));
        assertThat(add(set("alice@home", "old.", Set.of(), 1, "home/1", "phone/2")))
                .isEmpty();
    }

    @Test
    void alteredRulesFailTheirHash() {
        add(ALICES);
        Assertion atom = about(ALICES, "predicate");
        Triple altered = new Triple(atom.triple().subject(), atom.triple().predicate(), Term.Literal.of("unlock"));
        assertThat(change(List.of(atom), List.of(atom.withTriple(altered))))
                .singleElement()
                .asString()
                .contains("#1>: its rule:hash is not that of its rules");
    }

    @Test
    void setThatLacksAnyTripleOfItsContentIsMalformed() {
        List<Assertion> whole = set("alice", "p(X) :- q(X,1), not r.", Set.of("bob"), 0);
        add(whole);
        Set<String> harmless = Set.of("file", "line", "position");
        for (Assertion lost : whole) {
            if (!harmless.contains(lost.triple().predicate().iri().substring(RuleVocabulary.NAMESPACE.length()))) {
                assertThat(watch.apply(new Change(1, List.of(lost), List.of())))
                        .as("without %s", lost.triple())
                        .singleElement()
                        .isInstanceOf(RuleSet.Malformed.class);
                assertThat(add(List.of(lost))).containsExactly("alice/lights p(X) :- q(X,1), not r.");
            }
        }
    }

    @Test
    void unwantedSetsAreNotTold() {
        RuleSetWatch narrow = new RuleSetWatch("car", RuleSetName.parse("bob/lights")::equals);
        assertThat(told(narrow.reset(new Snapshot(1, concat(ALICES, set("bob", "b."))))))
                .containsExactly("bob/lights b.");
    }

    private List<String> add(List<Assertion> added) {
        return change(List.of(), added);
    }

    private List<String> change(List<Assertion> removed, List<Assertion> added) {
        return told(watch.apply(new Change(1, removed, added)));
    }

    private static List<String> told(List<RuleSet> sets) {
        return sets.stream().map(set -> set.name() + " " + state(set)).toList();
    }

    private static String state(RuleSet set) {
        if (set instanceof RuleSet.Published published) {
            return published.program().toString().strip();
        }
        return set instanceof RuleSet.Malformed malformed ? "malformed: " + malformed.reason() : "absent";
    }

    private static List<Assertion> set(String owner, String rules) {
        return set(owner, rules, Set.of(), 0);
    }

    private static List<Assertion> set(String owner, String rules, Set<String> allow, long second, String... route) {
        Instant time = Instant.ofEpochSecond(second);
        return new RuleTriples("lights", Parser.parse(rules), allow)
                .triples().stream()
                        .map(triple -> new Assertion(
                                triple, Party.of(owner), time, false, null, null, null, null, List.of(route)))
                        .toList();
    }

    private static Assertion about(List<Assertion> set, String property) {
        return set.stream()
                .filter(assertion -> assertion.triple().predicate().iri().equals(RuleVocabulary.NAMESPACE + property))
                .findFirst()
                .orElseThrow();
    }

    private static List<Assertion> concat(List<Assertion> first, List<Assertion> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}
