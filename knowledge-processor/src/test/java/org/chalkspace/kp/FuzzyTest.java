package org.chalkspace.kp;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Clock;
import java.util.List;
import java.util.Set;
import org.chalkspace.kp.why.Absence;
import org.chalkspace.kp.why.Narrator;
import org.chalkspace.kp.why.Outline;
import org.chalkspace.kp.why.Reasons;
import org.chalkspace.protocol.Party;
import org.chalkspace.protocol.Term;
import org.chalkspace.protocol.Triple;
import org.junit.jupiter.api.Test;

class FuzzyTest extends OnLiveBoard {
    private static final Party ALICE = Party.of("alice");
    private static final Party BOB = Party.of("bob");
    private static final Narrator NARRATOR = new Narrator(LiveBoard.PREFIXES);
    private static final String COMFORT = """
            warm(R) :- "ex:temp"(R,T), #degree(#div(T - 18, 5)).
            damp(R) :- "ex:humidity"(R,H), #degree(#div(H - 50, 50)).
            grade(R, "ex:cosy") :- #luk(warm(R), not damp(R)).
            hold(R, "ex:fan", true) :- #luk(warm(R), 0.3).
            """;

    private KnowledgeProcessor start(String rules) throws IOException {
        return board.start("kp", fuzzy(rules));
    }

    private KnowledgeProcessor.Builder fuzzy(String rules) throws IOException {
        return KnowledgeProcessor.ofFuzzyFiles(List.of(board.write("kp", rules)));
    }

    private Reasons only(String predicate) {
        List<Reasons> all = board.why(board.admin, predicate);
        assertThat(all).hasSize(1);
        return all.get(0);
    }

    private static String text(Outline outline) {
        var text = new StringWriter();
        outline.printText(new PrintWriter(text));
        return text.toString();
    }

    @Test
    void degreeFollowsTheBoardAndGoesAtZero() throws IOException {
        start(COMFORT);
        board.put("ex:hall ex:temp 21 . ex:attic ex:temp 30 . ex:shed ex:temp 'unavailable'");
        assertThat(board.settled("ex:cosy")).containsExactly("ex:attic 1", "ex:hall 0.6");
        assertThat(board.now("ex:fan")).containsExactly("ex:attic true");
        assertThat(board.log).anyMatch(line -> line.contains("not a number"));

        board.set("ex:hall ex:humidity 60 . ex:attic ex:temp 18");
        assertThat(board.settled("ex:cosy")).containsExactly("ex:hall 0.4");
        assertThat(board.now("ex:fan")).isEmpty();
    }

    @Test
    void lineageHasWhatMadeTheDegreeAndNotTheRuleThatGaveLess() throws IOException {
        start(COMFORT + "warm(R) :- \"ex:stove\"(R,true), 0.5.");
        board.putAs("alice", "ex:hall ex:temp 21");
        board.putAs("bob", "ex:hall ex:humidity 60");
        board.putAs("carol", "ex:hall ex:stove true");
        assertThat(only("ex:cosy").contributors()).containsExactly("alice", "bob");
        assertThat(text(NARRATOR.tell(only("ex:cosy"))))
                .containsSubsequence("warm(\"ex:hall\") = 0.6", "put by alice", "damp(\"ex:hall\") = 0.2", "put by bob")
                .doesNotContain("#gives", "#weighs");

        board.deleteAs(ALICE, "ex:hall ex:temp 21");
        assertThat(only("ex:cosy").contributors()).containsExactly("bob", "carol");
    }

    @Test
    void allowListSticksToADegreeThroughNegationEvenOnACycle() throws IOException {
        start(COMFORT + """
                grade(R, "ex:chilly") :- "rdf:type"(R, "ex:Room"), not grade(R, "ex:cosy").
                shut(R) :- "rdf:type"(R, "ex:Room"), not open(R).
                open(R) :- warm(R), not shut(R).
                0.5 :- warm(R), shut(R).
                grade(R, "ex:shut") :- shut(R).
                """);
        board.putAs("bob", "ex:hall a ex:Room");
        board.putAs(ALICE, Set.of("bob"), "ex:hall ex:temp 21");

        assertThat(board.settled("ex:chilly")).containsExactly("ex:hall 0.4");
        for (String predicate : List.of("ex:cosy", "ex:chilly", "ex:shut")) {
            assertThat(only(predicate).contributors()).as(predicate).contains("alice");
            assertThat(board.why(board.as(BOB), predicate)).as(predicate).hasSize(1);
            assertThat(board.why(board.as(Party.of("eve")), predicate))
                    .as(predicate)
                    .isEmpty();
        }
    }

    @Test
    void degreeFromSourcesThatRefuseOneAnotherIsWithheld() throws IOException {
        start(COMFORT);
        board.putAs("alice", "ex:hall ex:temp 21");
        board.putAs(BOB, Set.of("carol"), "ex:hall ex:humidity 60");

        assertThat(board.settled("ex:cosy")).isEmpty();
        assertThat(board.report("kp").problems()).anyMatch(problem -> problem.contains("withheld"));
    }

    @Test
    void policyDeniesAReadingAndForeignRulesStayCrisp() throws IOException {
        board.publish(BOB, "wishes", """
                1 { wish(R) : "ex:temp"(R,_) } 1.
                grade("ex:porch", "ex:cosy").
                """);
        var policy = board.write("policy", "deny(Id) :- owner(Id, \"mallory\").");
        board.putAs("alice", "ex:hall ex:temp 21 . ex:attic ex:temp 22");
        board.putAs("mallory", "ex:hall ex:temp 99");
        board.start(
                "kp",
                fuzzy(COMFORT + """
                                grade(R, "ex:wanted") :- wish(R), #prod(warm(R), 0.5).
                                :- wish("ex:attic").
                                """)
                        .policyFiles(List.of(policy))
                        .importSet("bob/wishes")
                        .accept("wish")
                        .accept("grade"));

        assertThat(board.settled("ex:cosy")).containsExactly("ex:attic 0.8", "ex:hall 0.6", "ex:porch 1");
        assertThat(board.settled("ex:wanted")).containsExactly("ex:hall 0.3");
        assertThat(only("ex:wanted").contributors()).containsExactly("alice", "bob");
    }

    @Test
    void freeDegreeStaysWhileItMayAndARestartWritesNothing() throws IOException {
        String rules = """
                grade(R, "ex:open") :- "ex:most"(R,_), not grade(R, "ex:shut").
                grade(R, "ex:shut") :- "ex:most"(R,_), not grade(R, "ex:open").
                #degree(Most) :- "ex:most"(R,Most), grade(R, "ex:open").
                #degree(1 - Least) :- "ex:least"(R,Least), grade(R, "ex:shut").
                """;
        KnowledgeProcessor first = start(rules);
        board.put("ex:blind ex:least 0.37 ; ex:most 0.37");
        assertThat(board.settled("ex:open")).containsExactly("ex:blind 0.37");

        board.set("ex:blind ex:least 0.1 ; ex:most 0.9");
        assertThat(board.settled("ex:open")).containsExactly("ex:blind 0.37");
        long version = board.settle();
        first.close();
        start(rules);
        assertThat(board.settle()).isEqualTo(version);

        board.set("ex:blind ex:least 0.95");
        assertThat(board.settled("ex:open")).containsExactly("ex:blind 0.37");
        assertThat(board.report("kp").problems()).anyMatch(problem -> problem.contains("no answer set"));

        board.set("ex:blind ex:most 0.95");
        assertThat(board.settled("ex:open")).containsExactly("ex:blind 0.95");
    }

    @Test
    void absentTripleNamesTheRuleWhoseDegreeIsZero() throws IOException {
        start(COMFORT);
        board.put("ex:hall ex:temp 12");
        board.settle();
        var fan = new Triple(new Term.Iri("urn:ex:hall"), new Term.Iri("urn:ex:fan"), Term.Literal.of(true));

        assertThat(text(NARRATOR.tell(fan, Absence.of(fan, board.admin, Clock.systemUTC()))))
                .containsSubsequence("kp.lp:5", "fails at: warm(R)", "kp.lp:2", "the degree 0", "T = 12");
    }
}
