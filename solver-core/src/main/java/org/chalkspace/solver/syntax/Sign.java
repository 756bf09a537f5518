package org.chalkspace.solver.syntax;

/** How often {@code not} stands before a literal. */
public enum Sign {
    POSITIVE,
    NOT,
    NOT_NOT;

    /** The sign after one more {@code not}. */
    public Sign negated() {
        return this == NOT ? NOT_NOT : NOT;
    }
}
