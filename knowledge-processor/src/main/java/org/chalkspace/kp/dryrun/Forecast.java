package org.chalkspace.kp.dryrun;

import java.util.List;
import org.chalkspace.kp.observe.Verb;
import org.chalkspace.protocol.Triple;
import org.chalkspace.solver.syntax.Diagnostic;

/** What a {@link DryRun} found. Only a solved one has writes. */
public record Forecast(Result result, List<Write> writes, List<Diagnostic> problems) {
    public enum Result {
        SOLVED,
        NO_ANSWER,
        INVALID,
        UNKNOWN
    }

    /** One action. {@code present} tells that the board has its triple now, in some form. */
    public record Write(Verb verb, Triple triple, boolean present, boolean sealed) {}

    public static Forecast without(Result result, List<Diagnostic> problems) {
        return new Forecast(result, List.of(), problems);
    }
}
