package org.chalkspace.solver.safety;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.chalkspace.solver.rewrite.Rewriter;
import org.chalkspace.solver.syntax.Diagnostic;
import org.chalkspace.solver.syntax.Parser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SafetyTest {
    private static List<Diagnostic> check(String program) {
        return Safety.check(Rewriter.rewrite(Parser.parse(program)).rules());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "q(X) :- p(2*(X+1)-3).",
                "q(X) :- p(-f(-X)).",
                "q(X) :- p(X,X*X).",
                "q(Y) :- Z = Y+1, Z = X, p(X).",
                "q(X,Y) :- (X,Y) = (1..2,3).",
                "q(X) :- not X != 1.",
                "q(X,Y) :- Y = #sum { X }, X = #count { Z : p(Z) } < X+1.",
                "q :- not p(_), r(X) : s(X).",
                "q(X) : p(X) | r."
            })
    void safeRulesPass(String rule) {
        assertThat(check(rule)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    q(X).                                  | 3  | X does not occur in the body.
                    q :- not p(X).                         | 12 | X occurs only under "not".
                    q :- X < 3.                            | 6  | X occurs only in a comparison.
                    q :- X*X = 4.                          | 6  | X occurs only in an equation that cannot be solved
                    q :- p(X+X).                           | 8  | X occurs only in arithmetic that cannot be solved
                    q :- p(0*X).                           | 10 | X occurs only in arithmetic that cannot be solved
                    q :- p(Y), p(X+Y).                     | 14 | X occurs only in arithmetic that cannot be solved
                    q :- p(X..2).                          | 8  | X occurs only in arithmetic that cannot be solved
                    q :- not X = #count { 1 }.             | 10 | X occurs only in the bound of an aggregate.
                    q :- X = #count { Y : p(Y,X) }.        | 6  | X occurs only in the bound of an aggregate.
                    q(X) :- #count { X : p(X) } > 0.       | 3  | X occurs only in an aggregate or a condition
                    q :- #count { X : p } > 0.             | 15 | X does not occur in the condition.
                    q :- p(X) : not r(X).                  | 8  | X occurs only under "not".
                    q(_) :- p.                             | 3  | Nothing gives _ a value here.
                    """)
    void anUnsafeVariableIsLocatedAndExplained(String rule, int column, String hint) {
        assertThat(check(rule)).singleElement().satisfies(error -> {
            assertThat(error.span().column()).isEqualTo(column);
            assertThat(error.hint()).startsWith(hint);
        });
    }

    @Test
    void eachUnsafeVariableIsReportedOnce() {
        assertThat(check("1 { q(X;X,1) } 2 :- Y < 1. r(Z)."))
                .extracting(Diagnostic::cause)
                .containsOnly("X is not bound", "Y is not bound", "Z is not bound")
                .containsOnlyOnce("Y is not bound");
    }

    @Test
    void aRuleAboutTheBoardGetsAHintAboutTheBoard() {
        List<Diagnostic> errors = check(
                "#prefix ex: <http://example.org/>. hold(Room, \"ex:light\", true) :- not \"ex:empty\"(Room, true).");
        assertThat(errors)
                .extracting(Diagnostic::hint)
                .containsExactly(
                        "Room occurs only under \"not\". Add a condition such as \"rdf:type\"(Room, \"ex:Room\").");
    }
}
