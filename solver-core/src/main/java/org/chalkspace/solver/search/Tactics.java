package org.chalkspace.solver.search;

/**
 * The settings in which the two threads of a portfolio differ.
 *
 * @param decay how much of its activity a variable keeps at each conflict
 */
record Tactics(double decay) {
    static final Tactics FIRST = new Tactics(0.92);
    static final Tactics SECOND = new Tactics(0.95);
}
