package org.chalkspace.kp;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.chalkspace.kp.lineage.Sources;
import org.chalkspace.kp.why.Absence;
import org.chalkspace.kp.why.Narrator;
import org.chalkspace.kp.why.Outline;
import org.chalkspace.kp.why.Reasons;
import org.chalkspace.protocol.Assertion;
import org.chalkspace.protocol.Operation;
import org.chalkspace.protocol.Outcome;
import org.chalkspace.protocol.Party;
import org.chalkspace.protocol.Term;
import org.chalkspace.protocol.Transaction;
import org.chalkspace.protocol.Triple;
import org.junit.jupiter.api.Test;

class LineageTest extends OnLiveBoard {
    private static final Party ALICE = Party.of("alice");
    private static final Party BOB = Party.of("bob");
    private static final String COMBINE = """
            hold("ex:pair", "ex:difference", X - Y) :- "ex:data"("ex:it", X), "ex:data"("ex:it", Y), X != Y.
            """;

    private Reasons only(String predicate) {
        List<Reasons> all = board.why(board.admin, predicate);
        assertThat(all).hasSize(1);
        return all.get(0);
    }

    private static String text(Outline outline) {
        var text = new StringWriter();
        outline.printText(new PrintWriter(text));
        return text.toString().replaceAll("\\d{4}-[\\d-]+T[\\d:]+Z", "TIME").replaceAll("\\S*/(\\w+\\.lp)", "$1");
    }

    private void putTheFourFacts(Set<String> allowOfSecond) {
        board.putAs(Party.of("p14", "EUR"), null, "ex:it ex:data 10");
        board.putAs(Party.of("p18", "USA"), allowOfSecond, "ex:it ex:data 10");
        board.putAs(Party.of("p22", "USA"), null, "ex:it ex:data 20");
        board.putAs(Party.of("p26", "CHN"), null, "ex:it ex:data 20");
    }

    private List<Integer> derivationCounts() {
        return board.why(board.admin, "ex:difference").stream()
                .map(reasons -> reasons.derivations().size())
                .toList();
    }

    @Test
    void twoOwnersOfEachOfTwoFactsGiveFourDerivations() throws IOException {
        putTheFourFacts(null);
        board.start("kp", COMBINE);

        assertThat(derivationCounts()).containsExactly(4, 4);
    }

    @Test
    void whitelistOfTwoRegionsLeavesOneDerivation() throws IOException {
        putTheFourFacts(null);
        board.start("kp", COMBINE, kp -> kp.allow(Set.of("EUR", "CHN")));

        assertThat(derivationCounts()).containsExactly(1, 1);
        assertThat(board.why(board.admin, "ex:difference").get(0).contributors())
                .containsExactly("p14", "p26");
    }

    @Test
    void factLimitedToItsRegionLeavesThreeDerivations() throws IOException {
        putTheFourFacts(Set.of("USA"));
        board.start("kp", COMBINE, kp -> kp.allow(Set.of("EUR", "CHN", "USA")));

        assertThat(derivationCounts()).containsExactly(3, 3);
        assertThat(board.report("kp").problems()).anyMatch(problem -> problem.contains("dropped some"));
    }

    @Test
    void proofNamesRulesOwnersEarlierResultsAndWhatWasAbsent() throws IOException {
        board.putAs("alice", "ex:hall ex:temp 25");
        board.start("sense", "hold(R, \"ex:hot\", true) :- \"ex:temp\"(R, T), T > 21.");
        board.start("cool", """
                needs(R) :- "ex:hot"(R, true), not "ex:open"(R, _).
                hold(R, "ex:fan", true) :- needs(R).
                """);

        assertThat(text(new Narrator(LiveBoard.PREFIXES).tell(only("ex:fan")))).isEqualTo("""
                ex:hall ex:fan true
                │ contributors: alice
                └─ held by cool at TIME; 1 derivation
                   └─ hold("ex:hall","ex:fan",true)
                      │ cool.lp:3: hold(R, "ex:fan", true) :- needs(R).
                      └─ needs("ex:hall")
                         │ cool.lp:2: needs(R) :- "ex:hot"(R, true), not "ex:open"(R, _).
                         ├─ ex:hall ex:hot true  written by sense
                         │  └─ hold("ex:hall","ex:hot",true)
                         │     │ sense.lp:2: hold(R, "ex:hot", true) :- "ex:temp"(R, T), T > 21.
                         │     └─ ex:hall ex:temp 25  put by alice at TIME
                         └─ absent: "ex:open"("ex:hall",_)
                """);
    }

    @Test
    void absentTripleNamesTheClosestRuleAndTheConditionThatFails() throws IOException {
        board.put("ex:hall a ex:Room ; ex:temp 19");
        board.start("cool", """
                hot(R) :- "ex:temp"(R, T), T > 21.
                hold(R, "ex:fan", true) :- "ex:smoke"(R, true), "ex:occupied"(R, true), not hot(R).
                hold(R, "ex:fan", true) :- "rdf:type"(R, "ex:Room"), hot(R).
                """);
        board.settle();
        var fan = new Triple(new Term.Iri("urn:ex:hall"), new Term.Iri("urn:ex:fan"), Term.Literal.of(true));

        Absence absence = Absence.of(fan, board.admin, Clock.systemUTC());

        assertThat(text(new Narrator(LiveBoard.PREFIXES).tell(fan, absence)))
                .containsSubsequence("cool.lp:4", "fails at: hot(R)", "cool.lp:2", "fails at: T > 21", "T = 19");
        assertThat(Absence.of(fan, board.as(BOB), Clock.systemUTC()).misses()).isEmpty();
    }

    @Test
    void lineageFollowsItsSourcesWhileTheResultStays() throws IOException {
        board.start("kp", "hold(\"ex:hall\", \"ex:busy\", true) :- #count { P : \"ex:in\"(P, \"ex:hall\") } > 0.");
        board.putAs("alice", "ex:alice ex:in ex:hall");
        assertThat(only("ex:busy").contributors()).containsExactly("alice");

        board.putAs("bob", "ex:bob ex:in ex:hall");
        assertThat(only("ex:busy").contributors()).containsExactly("alice", "bob");

        board.deleteAs(ALICE, "ex:alice ex:in ex:hall");
        assertThat(only("ex:busy").contributors()).containsExactly("bob");
    }

    @Test
    void privateBanStillBansAndAMixedSumIsWithheld() throws IOException {
        board.putAs(ALICE, Set.of("carol"), "ex:bob ex:banned true . ex:alice ex:pay 10");
        board.putAs(BOB, null, "ex:bob ex:asks true . ex:bob ex:pay 20");
        board.start("kp", """
                barred(P) :- "ex:banned"(P, true), "ex:asks"(P, true).
                hold(P, "ex:enters", true) :- "ex:asks"(P, true), not barred(P).
                hold("ex:team", "ex:total", Sum) :- Sum = #sum { Pay, P : "ex:pay"(P, Pay) }.
                """);

        assertThat(board.settled("ex:enters")).isEmpty();
        assertThat(board.settled("ex:total")).isEmpty();
        assertThat(board.report("kp").problems()).singleElement().asString().contains("ex:total", "withheld");
    }

    @Test
    void counterKeepsASmallLineageAndItsFirstRestriction() throws IOException {
        board.putAs(ALICE, Set.of("carol"), "ex:c ex:is 0");
        board.start("kp", """
                d("ex:c", "ex:is", N) :- "ex:is"("ex:c", N), N < 60.
                i("ex:c", "ex:is", N + 1) :- "ex:is"("ex:c", N), N < 60.
                """);

        assertThat(board.settled("ex:is")).containsExactly("ex:c 60");
        assertThat(only("ex:is").contributors()).containsExactly("alice");
        assertThat(only("ex:is").assertions().get(0).lineage().size()).isLessThan(1000);
        assertThat(board.why(board.as(BOB), "ex:is")).isEmpty();
        assertThat(board.why(board.as(Party.of("carol")), "ex:is")).hasSize(1);
    }

    @Test
    void resultThatKeepsItselfUpSettlesAndRemembersItsCause() throws IOException {
        board.start("kp", """
                hold("ex:lamp", "ex:on", true) :- "ex:pressed"("ex:button", true).
                hold("ex:lamp", "ex:on", true) :- held("ex:lamp", "ex:on", true).
                """);
        board.putAs("alice", "ex:button ex:pressed true");
        long pressed = board.settle();
        board.deleteAs(ALICE, "ex:button ex:pressed true");

        assertThat(board.settle() - pressed).isEqualTo(2);
        assertThat(Reasons.factsOf(only("ex:on").derivations().get(0)))
                .extracting(fact -> fact.source().owner())
                .containsExactly(ALICE);
    }

    @Test
    void insertsThatSupportOneAnotherSettleWithEveryContributor() throws IOException {
        board.start("kp", """
                i(Y, "ex:knows", X) :- "ex:knows"(X, Y).
                i(X, "ex:knows", Z) :- "ex:knows"(X, Y), "ex:knows"(Y, Z).
                """);
        board.putAs("alice", "ex:a ex:knows ex:b . ex:b ex:knows ex:c");
        board.putAs(BOB, Set.of("alice"), "ex:c ex:knows ex:d");

        assertThat(board.why(board.as(ALICE), "ex:knows"))
                .hasSize(16)
                .allSatisfy(reasons -> assertThat(reasons.contributors()).containsExactly("alice", "bob"));
        assertThat(board.why(board.as(Party.of("carol")), "ex:knows"))
                .hasSize(9)
                .allSatisfy(reasons -> assertThat(reasons.contributors()).containsExactly("alice"));
        assertThat(board.report("kp").problems()).isEmpty();
    }

    @Test
    void insertsDoNotSwapTheirCausesForEver() throws IOException {
        board.start("kp", """
                i(X, "ex:on", true) :- "ex:pressed"(X, true).
                d(X, "ex:pressed", true) :- "ex:pressed"(X, true).
                i("ex:a", "ex:on", true) :- "ex:on"("ex:b", true).
                i("ex:b", "ex:on", true) :- "ex:on"("ex:a", true).
                """);
        board.putAs("alice", "ex:a ex:pressed true");
        board.settle();
        board.putAs("bob", "ex:a ex:pressed true");

        assertThat(board.why(board.admin, "ex:on"))
                .hasSize(2)
                .allSatisfy(reasons -> assertThat(reasons.contributors()).containsExactly("alice", "bob"));
    }

    @Test
    void holdsThatSupportOneAnotherAcrossKpsSettle() throws IOException {
        board.start("mirror", "hold(Y, \"ex:knows\", X) :- \"ex:knows\"(X, Y).");
        board.start("chain", "hold(X, \"ex:knows\", Z) :- \"ex:knows\"(X, Y), \"ex:knows\"(Y, Z).");
        board.putAs("alice", "ex:a ex:knows ex:b . ex:b ex:knows ex:c");
        board.putAs("bob", "ex:c ex:knows ex:d");

        assertThat(board.settled("ex:knows")).hasSize(16);
    }

    @Test
    void ladderWithTwoToTheSixtyDerivationsNamesEveryContributor() throws IOException {
        Transaction.Builder ladder = Transaction.builder();
        Set<String> owners = new TreeSet<>();
        for (int rung = 0; rung < 120; rung++) {
            var step = new Triple(
                    new Term.Iri("urn:ex:n" + rung / 2),
                    new Term.Iri("urn:ex:to"),
                    new Term.Iri("urn:ex:n" + (rung / 2 + 1)));
            ladder.add(new Operation.Copy(new Assertion(
                    step,
                    Party.of("o" + rung + "@far"),
                    Instant.EPOCH,
                    false,
                    null,
                    null,
                    null,
                    null,
                    List.of("far"))));
            owners.add("o" + rung + "@far");
        }
        assertThat(board.admin.commit(ladder.build())).isInstanceOf(Outcome.Committed.class);

        board.start("kp", """
                reach("ex:n0").
                reach(Y) :- reach(X), "ex:to"(X, Y).
                hold("ex:n0", "ex:reaches", "ex:n60") :- reach("ex:n60").
                """);

        assertThat(only("ex:reaches").contributors()).isEqualTo(owners);
        assertThat(only("ex:reaches").derivations()).hasSize(Sources.MOST_PROOFS);
    }
}
