package org.chalkspace.solver.pipeline;

import java.time.Duration;
import java.util.function.BooleanSupplier;
import org.chalkspace.solver.syntax.Diagnostic;
import org.chalkspace.solver.syntax.Span;

/** Tells the stages when to give up: at a deadline, which counts from now, or on request. */
public final class Stop implements BooleanSupplier {
    public static final Duration NO_LIMIT = Duration.ofNanos(Long.MAX_VALUE);

    private final long start = System.nanoTime();
    private final long nanos;
    private final BooleanSupplier requested;

    public Stop(Duration limit, BooleanSupplier requested) {
        this.nanos = limit.compareTo(NO_LIMIT) < 0 ? limit.toNanos() : Long.MAX_VALUE;
        this.requested = requested;
    }

    @Override
    public boolean getAsBoolean() {
        return requested.getAsBoolean() || (nanos != Long.MAX_VALUE && System.nanoTime() - start >= nanos);
    }

    /** Why the work was stopped. */
    public Diagnostic reason() {
        return Diagnostic.note(Span.NONE, requested.getAsBoolean() ? "interrupted" : "the time limit was reached");
    }
}
