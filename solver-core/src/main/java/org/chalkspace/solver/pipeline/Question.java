package org.chalkspace.solver.pipeline;

/** A mode, and for {@link Mode#ANSWERS} how many to find. */
public record Question(Mode mode, long limit) {
    public static final long ALL = 0;
}
