package org.chalkspace.solver.ground;

import java.util.BitSet;
import java.util.List;

/** A goal with conditions of its own: an aggregate or a conditional literal. */
abstract class NestedGoal extends Goal {
    /** These come after all other goals, since each instance that is tried may write rules. */
    static final double LAST = 1e18;

    private final List<Goal> inner;

    NestedGoal(int[] variables, List<Goal> inner) {
        super(variables);
        this.inner = inner;
    }

    /** Whether it matches a predicate that can still grow. Then it has no step, and must be {@link #gather gathered}. */
    final boolean isRecursive() {
        return matchesUnfinished(inner);
    }

    static boolean matchesUnfinished(List<Goal> goals) {
        for (Goal goal : goals) {
            if (goal instanceof AtomGoal atom && !atom.domain().isFinished()) {
                return true;
            }
        }
        return false;
    }

    /**
     * Starts to gather the instances that other goals ask for, and returns a goal to stand in this one's place.
     *
     * @param bound the variables of {@code others}, with which this goal is ready
     */
    abstract Goal gather(Scope scope, Fixpoint fixpoint, List<Goal> others, BitSet bound);

    @Override
    final boolean isCertain() {
        for (Goal goal : inner) {
            if (!goal.isCertain()) {
                return false;
            }
        }
        return true;
    }

    @Override
    final void declareReads(Task.Dependencies dependencies) {
        for (Goal goal : inner) {
            goal.declareReads(dependencies);
        }
    }
}
