package org.chalkspace.solver.incremental;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import org.chalkspace.solver.syntax.Diagnostic;
import org.jspecify.annotations.Nullable;

/**
 * A call that failed, and when to try it again. Each pause is twice the last, and long beside the time that the call
 * took, so a source that hangs leaves most of the time to the other rules.
 */
record Setback(Diagnostic cause, Duration pause) {
    private static final Duration SHORTEST = Duration.ofSeconds(2);
    private static final Duration LONGEST = Duration.ofMinutes(5);
    private static final int PAUSE_PER_TIME_TAKEN = 5;

    static Setback after(@Nullable Setback earlier, Diagnostic cause, Duration took) {
        Duration doubled =
                earlier == null ? SHORTEST : Collections.min(List.of(earlier.pause.multipliedBy(2), LONGEST));
        return new Setback(cause, Collections.max(List.of(doubled, took.multipliedBy(PAUSE_PER_TIME_TAKEN))));
    }
}
