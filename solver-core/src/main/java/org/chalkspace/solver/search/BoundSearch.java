package org.chalkspace.solver.search;

import org.chalkspace.solver.nogood.WeightedSum;

/**
 * Optimises one level from above, by asking for a model that is cheaper than the best. While models come easily it asks
 * for ever larger gains, so a wide range of costs takes few steps.
 */
final class BoundSearch {
    private static final int EASY_CONFLICTS = 20;

    private final Engine engine;
    private final Incumbent incumbent;
    private final int level;
    private final CostBound bound;
    private long gain = 1;
    private int easyStreak;

    BoundSearch(Engine engine, Incumbent incumbent, int level, WeightedSum cost) {
        this.engine = engine;
        this.incumbent = incumbent;
        this.level = level;
        bound = new CostBound(engine, cost);
    }

    /** Makes one attempt, on a level that is not known to be optimal. */
    Outcome step(long conflictBudget) {
        long best = incumbent.cost(level);
        long lower = incumbent.lowerBound(level);
        long target = Math.max(lower, best - Math.min(gain, (best - lower) / 2 + 1));
        boolean isLeap = target < best - 1;
        engine.keepAssumptions(0);
        engine.assume(bound.atMost(target));
        incumbent.guide(engine, level);
        long conflictsBefore = engine.counters().conflicts;
        Outcome outcome = engine.solve(isLeap ? Math.min(conflictBudget, 10 * EASY_CONFLICTS) : conflictBudget);
        if (outcome == Outcome.MODEL) {
            incumbent.offer(engine.trail());
        } else if (outcome == Outcome.REFUTED) {
            incumbent.raiseLowerBound(level, target + 1);
        }
        boolean wasEasy = outcome == Outcome.MODEL && engine.counters().conflicts - conflictsBefore <= EASY_CONFLICTS;
        easyStreak = wasEasy ? easyStreak + 1 : 0;
        gain = easyStreak < 3 ? 1 : 2 * Math.min(best - incumbent.cost(level), Long.MAX_VALUE / 2);
        return outcome;
    }

    /** Uses a surrogate of the cost from now on, if it shows more than is known. */
    void consider(WeightedSum surrogate) {
        if (Surrogate.lowerBound(surrogate) > incumbent.lowerBound(level)) {
            incumbent.raiseLowerBound(level, Surrogate.lowerBound(surrogate));
            bound.addSurrogate(surrogate);
        }
    }

    /** Rules out all that costs more than the optimum. */
    void close() {
        bound.fix(incumbent.cost(level));
    }
}
