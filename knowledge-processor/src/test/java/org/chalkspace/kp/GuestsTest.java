package org.chalkspace.kp;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Named.named;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chalkspace.kp.ruleset.RuleSetName;
import org.chalkspace.kp.ruleset.RuleSets;
import org.chalkspace.protocol.Party;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class GuestsTest extends OnLiveBoard {
    private static final Party ALICE = Party.of("alice");
    private static final Party MALLORY = Party.of("mallory");
    private static final String HOST = """
            pin(1234).
            hold(R, "ex:lit", true) :- "ex:dark"(R, true), not off(R).
            hold(R, "ex:wished", true) :- wish(R).
            :- wish("ex:cellar").
            """;

    private void startHost() throws IOException {
        board.publish(ALICE, "good", "wish(R) :- \"ex:dark\"(R, true).");
        board.start(
                "host",
                HOST,
                kp -> kp.importSet("alice/good")
                        .importSet("mallory/bad")
                        .accept("wish")
                        .accept("<urn:ex:note>")
                        .guestInstances(5000)
                        .guestTime(Duration.ofSeconds(1)));
        board.put("ex:hall ex:dark true");
    }

    private void startWith(String rules, String policy) throws IOException {
        board.start(
                "host",
                KnowledgeProcessor.ofFiles(List.of(board.write("host", rules)))
                        .policyFiles(List.of(board.write("policy", policy))));
    }

    static Stream<Arguments> shortSetsThatGrowHuge() {
        String doubling = IntStream.range(0, 60)
                .mapToObj(level -> "#const c%d = f(c%d, c%<d). ".formatted(level + 1, level))
                .collect(joining());
        String wordy = "hold(\"ex:a\", \"ex:note\", N) :- N = 1..1000, N != f(\"" + "x".repeat(5000) + "\").";
        return Stream.of(
                arguments(named("pools", ("p(" + "(0;1),".repeat(10) + "0). ").repeat(20)), "50000 terms"),
                arguments(named("constants", doubling + "a :- \"ex:dark\"(_, c60)."), "50000 terms"),
                arguments(named("proofs", wordy), "bytes in one step"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            'n(0). n(X + 1) :- n(X).'                                    | limit of 5000 instances
            't(a). t(f(X, X)) :- t(X).'                                  | more than 2000 parts
            'never :- X = 1..9999999999, X * 0 = X.'                     | limit of 1000 ms
            'a :- not a.'                                                | no answer set (bad.lp:2)
            'wish("ex:cellar").'                                         | no answer set
            '1 { in(P, 1..13) } 1 :- P = 1..14. :- in(P, H), in(Q, H), P < Q.' | time limit
            'd(R, "ex:dark", true) :- "ex:dark"(R, true).'               | does not accept
            'hold("ex:a", P, 1) :- P = "ex:lit".'                        | does not accept
            'x(S) :- held(S, _, _).'                                     | held/3
            """)
    @MethodSource("shortSetsThatGrowHuge")
    void badGuestIsQuarantinedAndTheOthersGoOn(String rules, String reason) throws IOException {
        startHost();

        board.publish(MALLORY, "bad", rules);
        board.put("ex:attic ex:dark true");

        assertThat(board.settled("ex:lit")).containsExactly("ex:attic true", "ex:hall true");
        assertThat(board.settled("ex:wished")).containsExactly("ex:attic true", "ex:hall true");
        assertThat(board.report("host").problems()).singleElement().asString().contains("mallory/bad", reason);
        assertThat(board.as(MALLORY).status().kps().get(0).report().notices())
                .singleElement()
                .asString()
                .contains(reason);
        assertThat(board.as(ALICE).status().kps().get(0).report().notices()).isEmpty();
    }

    @Test
    void guestIsBlamedOnceTheHostsOwnTroubleEnds() throws IOException {
        board.publish(MALLORY, "bad", "a :- \"ex:late\"(_, _), not a.");
        board.put("ex:hall ex:dark true ; ex:broken true");
        board.start("host", HOST + ":- \"ex:broken\"(_, _).", kp -> kp.importSet("mallory/bad"));
        assertThat(board.settled("ex:lit")).isEmpty();

        board.put("ex:hall ex:late true");
        board.delete("ex:hall ex:broken true");

        assertThat(board.settled("ex:lit")).containsExactly("ex:hall true");
    }

    @ParameterizedTest
    @ValueSource(strings = {"hold(\"ex:a\", N, 1) :- code(N).", "x(N * 9223372036854775807) :- code(N)."})
    void reasonForAQuarantineQuotesNothingOfTheHosts(String rules) throws IOException {
        board.putAs(ALICE, Set.of("bob"), "ex:safe ex:code 4711");
        board.publish(MALLORY, "bad", rules);
        startWith("code(N) :- \"ex:code\"(_, N).", "import(Set) :- ruleset(Set, _). may_read(\"mallory/bad\", code).");
        board.settle();

        assertThat(board.report("host").problems())
                .singleElement()
                .asString()
                .contains("quarantine")
                .doesNotContain("4711");
    }

    @Test
    void policyThatOnlyImportsStillSeesWhoOwnsTheFacts() throws IOException {
        board.publish(ALICE, "good", "wish(\"ex:shed\").");
        board.publish(MALLORY, "bad", "wish(\"ex:roof\").");
        board.putAs("alice", "ex:hall ex:dark true");
        startWith(HOST, "import(Set) :- ruleset(Set, Name), owner(_, Name). may_derive(Set, wish) :- import(Set).");

        assertThat(board.settled("ex:wished")).containsExactly("ex:shed true");
    }

    @Test
    void guestNeitherDefinesNorReadsWhatIsTheHostsAndDeletesOnlyItsOwners() throws IOException {
        board.putAs(ALICE, Set.of("bob"), "ex:secret ex:code 7");
        board.putAs(ALICE, null, "ex:wall ex:note \"old\"");
        board.putAs(MALLORY, null, "ex:wall ex:note \"old\"");
        startHost();

        board.publish(MALLORY, "bad", """
                off("ex:hall"). "ex:dark"("ex:shed", true).
                hold("ex:leak", "ex:note", N) :- pin(N).
                hold("ex:leak", "ex:note", N) :- "ex:code"(_, N).
                hold("ex:blind", "ex:note", true) :- not "ex:code"("ex:secret", 7).
                d("ex:wall", "ex:note", "old").
                """);

        assertThat(board.settled("ex:lit")).containsExactly("ex:hall true");
        assertThat(board.settled("ex:note")).containsExactly("ex:blind true", "ex:wall \"old\"");
        assertThat(board.owners("ex:note")).containsExactly("alice", "host");
        assertThat(board.report("host").problems()).isEmpty();
    }

    @Test
    void mendedSetLeavesQuarantineAndAWithdrawnOneStops() throws IOException {
        startHost();
        board.publish(MALLORY, "bad", "a :- not a.");
        board.settle();

        board.publish(MALLORY, "bad", "wish(\"ex:shed\").");
        assertThat(board.why(board.admin, "ex:wished"))
                .extracting(reasons -> String.join(",", reasons.contributors()))
                .containsExactly("admin,alice", "mallory");
        assertThat(board.report("host").problems()).isEmpty();

        new RuleSets(board.as(MALLORY)).withdraw(RuleSetName.parse("mallory/bad"));
        assertThat(board.settled("ex:wished")).containsExactly("ex:hall true");
    }

    @Test
    void nothingIsImportedByDefault() throws IOException {
        board.publish(ALICE, "good", "wish(\"ex:hall\").");
        board.start("host", HOST, kp -> kp.accept("wish"));

        assertThat(board.settled("ex:wished")).isEmpty();
    }

    @Test
    void guestsPreferenceRanksBelowTheHosts() throws IOException {
        board.publish(ALICE, "taste", ":~ pick(N). [-N @ 1000]");
        startWith(
                "1 { pick(1..3) } 1. :~ pick(3). [1 @ -5] hold(\"ex:a\", \"ex:picks\", N) :- pick(N).",
                "import(Set) :- ruleset(Set, \"alice\"). may_read(Set, pick) :- import(Set).");

        assertThat(board.settled("ex:picks")).containsExactly("ex:a 2");
    }

    @Test
    void guestConstrainsTheHostOnlyIfThePolicySaysSo() throws IOException {
        board.publish(ALICE, "terms", ":- pick(1).");
        board.publish(MALLORY, "terms", "a :- pick(2), not a.");
        startWith("1 { pick(1..3) } 1. :~ pick(N). [N] hold(\"ex:a\", \"ex:picks\", N) :- pick(N).", """
                import(Set) :- ruleset(Set, _).
                may_read(Set, "pick") :- import(Set).
                may_constrain("alice/terms").
                """);

        assertThat(board.settled("ex:picks")).containsExactly("ex:a 2");
        assertThat(board.report("host").problems())
                .singleElement()
                .asString()
                .contains("mallory/terms", "may_constrain");
    }

    @Test
    void policyReadsTheReifiedRulesAndWhitelistsThem() throws IOException {
        board.putAs(Party.of("erik", "EUR"), null, "ex:hall ex:dark true");
        board.putAs(Party.of("ursula", "USA"), null, "ex:shed ex:dark true");
        board.publish(ALICE, "good", "wish(R) :- \"ex:dark\"(R, true).");
        board.publish(MALLORY, "bad", "wish(\"ex:roof\"). off(\"ex:hall\").");
        startWith(HOST, """
                meddles(Set) :- hasrule(Set, Rule), head(Rule, Head), pred(Head, "off").
                import(Set) :- ruleset(Set, _), not meddles(Set).
                may_derive(Set, "wish") :- import(Set).
                whitelist(Rule, "EUR") :- hasrule(_, Rule).
                """);

        assertThat(board.settled("ex:wished")).containsExactly("ex:hall true");
    }
}
