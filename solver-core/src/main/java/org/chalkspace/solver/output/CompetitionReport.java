package org.chalkspace.solver.output;

import java.util.Map;
import org.chalkspace.solver.Answer;
import org.chalkspace.solver.Result;

/** The lines of the first ASP system competition, with {@code UNKNOWN} as a third result. */
final class CompetitionReport extends Report {
    CompetitionReport(Target target) {
        super(target);
    }

    @Override
    void write(Answer answer) {
        out.print("Answer Set:");
        writeWords(answer);
        out.println();
    }

    @Override
    void close(Result result, Map<String, Number> statistics) {
        if (result.status() == Result.Status.UNKNOWN) {
            out.println("UNKNOWN");
        } else if (result.status() == Result.Status.UNSATISFIABLE) {
            out.println("No Answer Set");
        } else if (isCounting(result)) {
            out.println("Answer Sets: " + count(result));
        }
        list(statistics, target.err(), "", ": ");
    }
}
