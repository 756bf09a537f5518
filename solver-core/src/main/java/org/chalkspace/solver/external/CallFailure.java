package org.chalkspace.solver.external;

import org.chalkspace.solver.syntax.Diagnostic;

/** A source gave no usable answer, so nothing is known of the answer sets. */
public final class CallFailure extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final transient Diagnostic diagnostic;

    CallFailure(Diagnostic diagnostic) {
        super(diagnostic.toString(), null, false, false);
        this.diagnostic = diagnostic;
    }

    /** The cause, at the external atom. */
    public Diagnostic diagnostic() {
        return diagnostic;
    }
}
