package org.chalkspace.solver.rewrite;

import static org.assertj.core.api.Assertions.assertThat;

import org.chalkspace.solver.Value;
import org.chalkspace.solver.syntax.Parser;
import org.chalkspace.solver.syntax.Program;
import org.junit.jupiter.api.Test;

class RewriterTest {
    @Test
    void readingAnyTripleMakesNothingRecursive() {
        NormalProgram program = rewrite("""
                "set:b"(S,O) :- "set:a"(S,O), not "set:c"(S,O).
                used(P) :- triple(_,P,_).
                """);

        assertThat(program.rules())
                .filteredOn(rule -> rule.head().atoms().get(0).signature().iri().isPresent())
                .map(NormalRule::toString)
                .containsExactly("\"set:b\"(S,O) :- \"set:a\"(S,O), not \"set:c\"(S,O).");
        assertThat(program.board().readsAny()).isTrue();
    }

    @Test
    void ruleOverAnyPredicateKeepsPredicatesApart() {
        assertThat(rewrite("triple(O,P,S) :- triple(S,P,O), mutual(P). mutual(P) :- \"set:a\"(P,1).")
                        .toString())
                .contains(
                        "\"set:a\"(O,S) :- \"set:a\"(S,O), mutual(\"set:a\").",
                        "triple(O,P,S) :- triple(S,P,O), mutual(P), P != \"set:a\".");
    }

    @Test
    void triplesWithoutIrisAreLeftAlone() {
        String text = "triple(1,2,3).\ntriple(O,P,S) :- triple(S,P,O).\n";

        assertThat(rewrite(text)).hasToString(text);
    }

    @Test
    void eachTripleIsOneAtomAndBack() {
        Board board = rewrite("on(S) :- \"<urn:on>\"(S,true).").board();
        Value.Function named = triple("urn:on");
        Value.Function other = triple("urn:other");

        assertThat(board.toAtom(named)).hasToString("\"<urn:on>\"(1,2)");
        assertThat(board.toTriple(board.toAtom(named))).contains(named);
        assertThat(board.toAtom(other)).isEqualTo(other);
        assertThat(board.toTriple(new Value.Function("on", new Value.Int(1)))).isEmpty();
    }

    @Test
    void everyRuleKnowsTheStatementThatItCameFrom() {
        Program program = Parser.parse("a. 1 { p(1;2) } 1 :- not q(_).");

        assertThat(Rewriter.rewrite(program).rules().stream().skip(1))
                .hasSize(4)
                .allSatisfy(rule ->
                        assertThat(rule.origin()).isSameAs(program.statements().get(1)));
    }

    private static Value.Function triple(String predicate) {
        return new Value.Function("triple", new Value.Int(1), new Value.Iri(predicate), new Value.Int(2));
    }

    private static NormalProgram rewrite(String text) {
        return Rewriter.rewrite(Parser.parse(text));
    }
}
