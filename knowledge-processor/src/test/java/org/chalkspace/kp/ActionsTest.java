package org.chalkspace.kp;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class ActionsTest extends OnLiveBoard {

    @Test
    void heldTripleLastsWhileAnyOwnerAssertsAnyFormOfItsPremise() throws IOException {
        board.start("heat", """
                hold(Room, "ex:warm", true) :- "ex:temp"(Room, 21).
                hold(Room, "ex:hot", true) :- "ex:temp"(Room, Degrees), Degrees > 21.
                """);
        board.putAs("alice", "ex:hall ex:temp '021'^^xsd:int . ex:attic ex:temp 'unavailable'");
        board.put("ex:hall ex:temp 2.1e1");
        board.delete("ex:hall ex:temp 2.1e1");
        assertThat(board.settled("ex:warm")).containsExactly("ex:hall true");
        assertThat(board.settled("ex:hot")).isEmpty();
        assertThat(board.log).singleElement().asString().contains("heat.lp:3", "undefined");

        board.delete("ex:hall ex:warm true");
        assertThat(board.settled("ex:warm")).as("after a steward deleted it").containsExactly("ex:hall true");

        board.delete("ex:hall ex:temp '021'^^xsd:int");
        assertThat(board.settled("ex:warm")).isEmpty();
    }

    @Test
    void literalsInRulesMatchEveryFormOfTheirValue() throws IOException {
        board.start("names", """
                #const seven = lit("07", "xsd:int").
                hold(X, "ex:british", lang(Name, "EN-gb")) :- "ex:name"(X, lang(Name, "en-GB")), "ex:floors"(X, seven).
                """);
        board.put("ex:a ex:name 'lift'@en-GB, 'elevator'@en-US ; ex:floors 7.0");

        assertThat(board.settled("ex:british")).containsExactly("ex:a \"lift\"@en-GB");
    }

    @Test
    void holdWithoutThreeArgumentsGetsAWarning() throws IOException {
        board.start("short", "hold(\"ex:lamp\", \"ex:on\").");

        assertThat(board.log).singleElement().asString().contains("short.lp:2", "hold/2 writes nothing");
    }

    @Test
    void heldTripleSupportsItselfOnlyThroughHeld() throws IOException {
        board.start("latch", """
                hold(X, "ex:echo", true) :- "ex:press"(X, true).
                hold(X, "ex:echo", true) :- "ex:echo"(X, true).
                hold(X, "ex:latch", true) :- "ex:press"(X, true).
                hold(X, "ex:latch", true) :- held(X, "ex:latch", true).
                """);
        board.put("ex:a ex:press true");
        assertThat(board.settled("ex:echo")).containsExactly("ex:a true");

        board.delete("ex:a ex:press true");
        assertThat(board.settled("ex:echo")).isEmpty();
        assertThat(board.settled("ex:latch")).containsExactly("ex:a true");
    }

    @Test
    void deleteRemovesEveryStoredFormButLeavesWhatIsHeldOrInserted() throws IOException {
        board.start("holder", "hold(\"ex:a\", \"ex:value\", 21).");
        board.putAs("alice", "ex:a ex:value 21.0, 21, 22, 23");
        board.start("cleaner", """
                d("ex:a", Predicate, (21; 22)) :- "ex:clean"(Predicate, true).
                i("ex:a", Predicate, 22) :- "ex:clean"(Predicate, true).
                """);
        board.put("ex:value ex:clean true");

        assertThat(board.settled("ex:value")).containsExactly("ex:a 21", "ex:a 22", "ex:a 23");
        assertThat(board.owners("ex:value")).containsExactly("alice", "alice", "cleaner", "holder");
    }

    @Test
    void insertFollowsItsCausesInLineageAndOutlastsThem() throws IOException {
        board.start("visits", "i(Guest, \"ex:visited\", true) :- \"ex:in\"(Guest, _).");
        board.put("ex:bob ex:in ex:hall");
        long version = board.settle();

        board.put("ex:bob ex:in ex:attic");
        assertThat(board.settle()).as("the put, and the insert's new lineage").isEqualTo(version + 2);
        board.delete("ex:bob ex:in ex:hall, ex:attic");

        assertThat(board.settle()).as("the delete alone").isEqualTo(version + 3);
        assertThat(board.settled("ex:visited")).containsExactly("ex:bob true");
    }

    @Test
    void onlyTriplesThatTheRulesReadOrSubscribeToCauseSteps() throws IOException {
        board.start("watcher", "s(any, Predicate, any) :- \"ex:watch\"(Predicate, true).");
        board.settle();
        long steps = board.report("watcher").steps().count();
        board.put("ex:a ex:noise 1");
        board.settle();
        assertThat(board.report("watcher").steps().count()).isEqualTo(steps);

        board.put("ex:noise ex:watch true");
        board.settle();
        steps = board.report("watcher").steps().count();
        board.put("ex:a ex:noise 2");
        board.settle();
        assertThat(board.report("watcher").steps().count()).isEqualTo(steps + 1);
    }

    @Test
    void actionThatIsNoRdfIsReportedAndTheOthersAreWritten() throws IOException {
        board.start("lamp", """
                hold("ex:lamp", "ex:state", (on; "on")) :- "ex:dark"(_, true).
                """);
        board.put("[] ex:dark true");
        assertThat(board.settled("ex:state")).containsExactly("ex:lamp \"on\"");
        assertThat(board.report("lamp").problems())
                .singleElement()
                .asString()
                .contains("on is not an IRI or a literal");
    }

    @Test
    void choiceStaysWhileItIsAmongTheBestAlsoAcrossARestart() throws IOException {
        String rules = "1 { hold(\"ex:job\", \"ex:on\", Machine) : \"ex:up\"(Machine, true) } 1 :- \"ex:up\"(_, true).";
        board.put("ex:m5 ex:up true");
        KnowledgeProcessor first = board.start("picker", rules);
        board.put("ex:m1 ex:up true . ex:m3 ex:up true . ex:m7 ex:up true . ex:m9 ex:up true");
        long version = board.settle();

        first.close();
        board.start("picker", rules);

        assertThat(board.settled("ex:on")).containsExactly("ex:job ex:m5");
        assertThat(board.settle()).isEqualTo(version);
    }

    @Test
    void withNoAnswerNothingIsWrittenAndTheStatusNamesTheRule() throws IOException {
        board.start("safe", """
                hold(X, "ex:heating", true) :- "ex:cold"(X, true).
                :- hold(X, "ex:heating", true), "ex:open"(X, true).
                """);
        board.put("ex:a ex:cold true");
        board.settle();
        board.put("ex:b ex:cold true . ex:a ex:open true");
        assertThat(board.settled("ex:heating")).containsExactly("ex:a true");
        assertThat(board.report("safe").state()).isEqualTo("no answer");
        assertThat(board.report("safe").problems()).singleElement().asString().contains("safe.lp:3");

        board.delete("ex:a ex:open true");
        assertThat(board.settled("ex:heating")).containsExactly("ex:a true", "ex:b true");
        assertThat(board.report("safe").problems()).isEmpty();
    }

    @Test
    void atTheTimeLimitTheBestAnswerSoFarIsUsed() throws IOException {
        board.start("pigeons", """
                { hold("ex:pigeon", "ex:in", 100 * Pigeon + Hole) : Hole = 1..14 } 1 :- Pigeon = 1..20.
                in(N / 100, N \\ 100) :- hold(_, "ex:in", N).
                :- in(Pigeon, Hole), in(Other, Hole), Pigeon < Other.
                #maximize { 1, Pigeon : in(Pigeon, _) }.
                """, kp -> kp.timeLimit(Duration.ofMillis(300)));

        assertThat(board.settled("ex:in")).isNotEmpty();
        assertThat(board.report("pigeons").state()).isEqualTo("time limit");
    }
}
