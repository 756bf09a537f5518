package org.chalkspace.fuzzy.search;

import org.chalkspace.solver.syntax.Diagnostic;

/** The search can tell neither an answer nor that there is none, however long it runs. */
public final class Undecidable extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final transient Diagnostic reason;

    /** The reason is placed at the part's first rule. */
    Undecidable(Part part, String cause, String hint) {
        super(cause, null, false, false);
        reason = Diagnostic.note(part.origins().get(0).span(), cause).withHint(hint);
    }

    public Diagnostic reason() {
        return reason;
    }
}
