package org.chalkspace.solver.ground;

import org.chalkspace.solver.syntax.Diagnostic;

/** The grounding was not finished, so nothing is known of the answers. */
public final class GroundingStopped extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final transient Diagnostic diagnostic;
    private final boolean cancelled;

    GroundingStopped(Diagnostic diagnostic, boolean cancelled) {
        this.diagnostic = diagnostic;
        this.cancelled = cancelled;
    }

    /** The cause, at the rule that was being grounded. */
    public Diagnostic diagnostic() {
        return diagnostic;
    }

    /** Whether the caller asked to stop. Otherwise the limit was reached, or memory ran out. */
    public boolean cancelled() {
        return cancelled;
    }

    @Override
    public String getMessage() {
        return diagnostic.toString();
    }
}
