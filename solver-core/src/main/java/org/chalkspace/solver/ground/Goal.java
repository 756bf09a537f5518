package org.chalkspace.solver.ground;

import java.util.BitSet;

/** A literal of a rule, ready for the planner. */
abstract class Goal {
    /** The cost of a goal that needs more variables bound. */
    static final double NOT_READY = Double.POSITIVE_INFINITY;

    /** The cost of a goal that only filters, and should do so as early as it can. */
    static final double FILTER = -1;

    /** The variables that are bound once the goal is met. */
    final int[] variables;

    Goal(int[] variables) {
        this.variables = variables;
    }

    abstract boolean isReady(BitSet bound);

    /** About how many ways there are to meet the goal, which is ready, or else {@link #FILTER}. */
    abstract double cost(BitSet bound);

    /** The step that meets the goal, which is ready. */
    abstract Step step(BitSet bound);

    /** Whether its step here would only bind variables, so that the goal must be met again with them bound. */
    boolean onlyProposes(BitSet bound) {
        return false;
    }

    /** Whether meeting the goal never adds a literal to the ground rule. */
    boolean isCertain() {
        return true;
    }

    /** Tells of each predicate that the goal reads. */
    void declareReads(Task.Dependencies dependencies) {}
}
