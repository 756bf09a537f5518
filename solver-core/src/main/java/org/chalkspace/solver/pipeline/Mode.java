package org.chalkspace.solver.pipeline;

/** What to find out about a program's answer sets; if it has costs, about the optimal ones. */
public enum Mode {
    ANSWERS,
    COUNT,
    /** What some answer set shows. */
    BRAVE,
    /** What every answer set shows. */
    CAUTIOUS
}
