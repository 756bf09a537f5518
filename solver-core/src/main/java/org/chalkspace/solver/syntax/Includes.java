package org.chalkspace.solver.syntax;

/** What {@code #include} may read. */
public enum Includes {
    /** Files, and the shipped libraries. */
    FILES,
    /** Only the shipped libraries, which lie on the class path as {@code chalkspace/rules/NAME.lp}. */
    LIBRARIES,
    /** Nothing: for untrusted text. */
    NONE
}
