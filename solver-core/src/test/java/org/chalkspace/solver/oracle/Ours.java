package org.chalkspace.solver.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.chalkspace.solver.Answer;
import org.chalkspace.solver.Result;
import org.chalkspace.solver.ground.GroundOptions;
import org.chalkspace.solver.pipeline.Instance;
import org.chalkspace.solver.pipeline.Mode;
import org.chalkspace.solver.pipeline.Observer;
import org.chalkspace.solver.pipeline.Question;
import org.chalkspace.solver.pipeline.Run;
import org.chalkspace.solver.pipeline.Settings;
import org.chalkspace.solver.pipeline.Stop;
import org.chalkspace.solver.search.SearchOptions;
import org.chalkspace.solver.syntax.Parser;
import org.chalkspace.solver.syntax.Printer;
import org.chalkspace.solver.syntax.Program;

/** Our solver, with the independent checker on, giving what {@link Clingo} gives. */
public final class Ours {
    private Ours() {}

    public static Solution solve(String program) {
        return solve(Parser.parse(program));
    }

    public static Solution solve(Program program) {
        Printer printer = new Printer(program.prefixes());
        List<String> answers = new ArrayList<>();
        Observer collector = answer -> answers.add(
                Solution.answer(answer.shown().stream().map(printer::print).toList()));
        Settings verifying = new Settings(GroundOptions.DEFAULT, SearchOptions.DEFAULT, true);
        Result result = new Run(
                        new Question(Mode.ANSWERS, Question.ALL),
                        verifying,
                        new Stop(Stop.NO_LIMIT, () -> false),
                        collector)
                .execute(new Instance(program, List.of()))
                .result();
        assertThat(result.interruption()).isEmpty();
        List<BigDecimal> costs = result.last().map(Answer::costs).orElse(List.of());
        return new Solution(
                answers, costs.stream().map(BigDecimal::longValueExact).toList());
    }
}
