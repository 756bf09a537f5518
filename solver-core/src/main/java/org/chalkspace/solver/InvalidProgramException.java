package org.chalkspace.solver;

import java.util.List;

/** A program is refused. The message holds every problem, ready to print. */
public abstract class InvalidProgramException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    protected InvalidProgramException() {}

    public abstract List<Problem> problems();
}
