package org.chalkspace.solver;

/** An error or a warning about a program. {@code toString()} gives it ready to print, with the line of source. */
public interface Problem {
    /** The file, line and column, as in {@code lights.lp:4:6}; empty if the problem has no place in the text. */
    String place();

    String cause();

    /** What might help; may be empty. */
    String hint();
}
