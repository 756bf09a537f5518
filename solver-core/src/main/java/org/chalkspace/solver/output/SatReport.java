package org.chalkspace.solver.output;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.chalkspace.solver.Answer;
import org.chalkspace.solver.Result;

/** The lines and exit statuses of the SAT and pseudo-Boolean competitions. */
final class SatReport extends Report {
    private static final int SATISFIABLE = 10;
    private static final int UNSATISFIABLE = 20;
    private static final int UNDECIDED = 0;

    SatReport(Target target) {
        super(target);
    }

    @Override
    public void improved(List<BigDecimal> costs) {
        out.println("o " + costs(costs, " "));
    }

    @Override
    void write(Answer answer) {
        if (answers == 1) {
            out.println(answer.optimal() ? "s OPTIMUM FOUND" : "s SATISFIABLE");
        }
        out.print("v");
        writeWords(answer);
        out.println(" 0");
    }

    @Override
    void close(Result result, Map<String, Number> statistics) {
        if (answers == 0) {
            out.println("s " + verdict(result));
        }
        if (isCounting(result)) {
            out.println("c Models " + count(result));
        }
        list(statistics, out, "c ", " ");
    }

    @Override
    int status(Result result) {
        return switch (result.status()) {
            case SATISFIABLE, OPTIMAL -> SATISFIABLE;
            case UNSATISFIABLE -> UNSATISFIABLE;
            case UNKNOWN -> UNDECIDED;
        };
    }
}
