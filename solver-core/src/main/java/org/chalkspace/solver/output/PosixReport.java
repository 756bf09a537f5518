package org.chalkspace.solver.output;

import java.util.Map;
import org.chalkspace.solver.Answer;
import org.chalkspace.solver.Result;

/** Lines that each start with a code. The status is 0 whenever an answer set was written. */
final class PosixReport extends Report {
    PosixReport(Target target) {
        super(target);
    }

    @Override
    void write(Answer answer) {
        out.print("Answer Set :");
        writeWords(answer);
        out.println();
        if (!answer.costs().isEmpty()) {
            out.println("Comment : cost " + costs(answer.costs(), " ")
                    + (answer.optimal() ? " (optimal)" : " (not proved optimal)"));
        }
    }

    @Override
    void close(Result result, Map<String, Number> statistics) {
        if (result.status() == Result.Status.UNKNOWN) {
            out.println("UNKNOWN");
        } else if (result.status() == Result.Status.UNSATISFIABLE) {
            out.println("No Answer Sets");
        } else if (isCounting(result)) {
            out.println("Statistic : Models " + count(result));
        }
        result.interruption().ifPresent(reason -> out.println("Comment : " + reason.cause()));
        list(statistics, out, "Statistic : ", " ");
    }

    @Override
    int status(Result result) {
        return answers > 0 ? SUCCESS : super.status(result);
    }
}
