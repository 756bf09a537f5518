package org.chalkspace.solver.explain;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.ground.GroundOptions;
import org.chalkspace.solver.rewrite.Rewriter;
import org.chalkspace.solver.syntax.Parser;
import org.chalkspace.solver.syntax.Prefixes;
import org.junit.jupiter.api.Test;

class ExplainerTest {
    private static final String RULES = """
            hot :- temp(T), T > 30.
            :- hot.
            :- cold.
            """;

    @Test
    void addedFactsAreBlamedByThemselves() {
        Conflict conflict =
                explain(RULES, GroundOptions.DEFAULT, temp(20), temp(35)).orElseThrow();

        assertThat(conflict.lines(Prefixes.NONE))
                .containsExactly("<text>:1: hot :- temp(T), T > 30.", "<text>:2: :- hot.", "fact: temp(35).");
        assertThat(conflict.complete()).isTrue();
    }

    @Test
    void programWithAnAnswerSetHasNoConflict() {
        assertThat(explain(RULES, GroundOptions.DEFAULT, temp(20))).isEmpty();
    }

    @Test
    void constraintsAreStillNamedWhenTheRestRunsAwayWithoutItsFacts() {
        String program = "stop(3). n(0). n(X+1) :- n(X), not stop(X).\n:- n(2).";

        Conflict conflict =
                explain(program, GroundOptions.DEFAULT.withLimit(1000)).orElseThrow();

        assertThat(conflict.lines(Prefixes.NONE)).containsExactly("<text>:2: :- n(2).");
        assertThat(conflict.complete()).isFalse();
    }

    private static Value.Function temp(int degrees) {
        return new Value.Function("temp", new Value.Int(degrees));
    }

    private static Optional<Conflict> explain(String rules, GroundOptions options, Value.Function... facts) {
        return Explainer.explain(Rewriter.rewrite(Parser.parse(rules)).rules(), List.of(facts), options, () -> false);
    }
}
