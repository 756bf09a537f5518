package org.chalkspace.solver.external;

/** A failure whose message is ready for the user, and needs no name of a class before it. */
public final class SourceException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public SourceException(String message) {
        super(message, null, false, false);
    }

    /** What to tell the user of anything that a plugin threw. */
    public static String describe(Throwable thrown) {
        if (thrown instanceof SourceException) {
            return String.valueOf(thrown.getMessage());
        }
        return thrown.getClass().getSimpleName() + (thrown.getMessage() == null ? "" : ": " + thrown.getMessage());
    }

    public static SourceException noPredicate(int input) {
        return new SourceException("it asked for the atoms of input " + input + ", which is no predicate");
    }
}
