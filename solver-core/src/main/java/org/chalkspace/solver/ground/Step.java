package org.chalkspace.solver.ground;

/** A goal at its place in a join, where it goes through the ways to meet it. */
abstract class Step {
    /** What the current way adds to the ground rule. */
    int literal = Formulas.TRUE;

    /** Finds the first way, given the values that earlier steps have bound. */
    abstract boolean first(int[] values);

    boolean next(int[] values) {
        return false;
    }

    /** Takes the literal as this step's own, and returns whether it can hold. */
    final boolean offer(int literal) {
        this.literal = literal;
        return literal != Formulas.FALSE;
    }
}
