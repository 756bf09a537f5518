package org.chalkspace.solver.search;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.chalkspace.solver.nogood.Literals;
import org.chalkspace.solver.nogood.Nogoods;
import org.chalkspace.solver.nogood.WeightConstraint;
import org.chalkspace.solver.nogood.WeightedSum;
import org.chalkspace.solver.search.SearchOptions.Strategy;

/**
 * Proves the optimum one level at a time, highest first. Bounds and cores each fail badly on problems that the other
 * finds easy, so they take turns of growing length. Nothing is ever ruled out that is as good as the best model, so in
 * the end the engine's models are just the optimal ones.
 */
final class Optimization {
    private static final long FIRST_TURN = 200;
    /** A run is cut into pieces of this many conflicts, to make use of what the other thread has found. */
    private static final long MAX_RUN = 2000;
    /** Lower levels get one part in this many of a turn. */
    private static final int POLISH_SHARE = 4;

    private final Engine engine;
    private final Incumbent incumbent;
    private final Nogoods nogoods;
    private final List<WeightedSum> costs;
    private final Strategy strategy;
    private final List<CostBound> polishBounds = new ArrayList<>();

    Optimization(Engine engine, Incumbent incumbent, Nogoods nogoods, Strategy strategy) {
        this.engine = engine;
        this.incumbent = incumbent;
        this.nogoods = nogoods;
        this.strategy = strategy;
        costs = nogoods.costs();
        for (WeightedSum cost : costs) {
            polishBounds.add(new CostBound(engine, cost));
        }
    }

    /** Ends in {@link Outcome#REFUTED} when there is no better model, or else in {@link Outcome#STOPPED}. */
    Outcome run() {
        for (int level = 0; level < costs.size(); level++) {
            if (!prove(level)) {
                return Outcome.STOPPED;
            }
        }
        return Outcome.REFUTED;
    }

    private boolean prove(int level) {
        BoundSearch bounds = new BoundSearch(engine, incumbent, level, costs.get(level));
        CoreSearch cores = new CoreSearch(engine, incumbent, level, costs.get(level));
        for (long turn = FIRST_TURN; !incumbent.isOptimal(level); turn += turn / 2) {
            if (engine.mustStop()) {
                return false;
            }
            if (strategy != Strategy.BOUNDS) {
                cores.resume();
                for (long end = effort() + turn; goesOn(level, end); ) {
                    cores.step(budgetUntil(end));
                }
            }
            if (strategy != Strategy.CORES && !incumbent.isOptimal(level)) {
                if (turn == FIRST_TURN) {
                    surrogate(level).ifPresent(bounds::consider);
                }
                for (long end = effort() + turn; goesOn(level, end); ) {
                    bounds.step(budgetUntil(end));
                }
                polishBelow(level, turn / POLISH_SHARE);
            }
        }
        cores.close();
        bounds.close();
        return true;
    }

    /** The optima of the higher levels count as constraints, too. */
    private Optional<WeightedSum> surrogate(int level) {
        List<WeightConstraint> constraints =
                new ArrayList<>(nogoods.constraints().weightConstraints());
        for (int higher = 0; higher < level; higher++) {
            constraints.add(new WeightConstraint(Literals.TRUE, costs.get(higher), incumbent.cost(higher)));
        }
        return Surrogate.of(costs.get(level), constraints, engine.trail());
    }

    /** While a level resists proof, improves the lower ones too, in case the search is stopped before their turn. */
    private void polishBelow(int level, long turn) {
        int lowerLevels = costs.size() - level - 1;
        for (int lower = level + 1; lower < costs.size(); lower++) {
            long end = effort() + Math.max(1, turn / lowerLevels);
            while (goesOn(level, end) && polish(level, lower, budgetUntil(end))) {
                incumbent.offer(engine.trail());
            }
        }
        for (CostBound bound : polishBounds) {
            bound.release();
        }
    }

    private boolean polish(int level, int lower, long conflictBudget) {
        long best = incumbent.cost(lower);
        if (best == costs.get(lower).constant()) {
            return false;
        }
        engine.keepAssumptions(0);
        for (int held = level; held < lower; held++) {
            engine.assume(polishBounds.get(held).atMost(incumbent.cost(held)));
        }
        engine.assume(polishBounds.get(lower).atMost(best - 1));
        incumbent.guide(engine, lower);
        return engine.solve(conflictBudget) == Outcome.MODEL;
    }

    private boolean goesOn(int level, long end) {
        return !engine.mustStop() && effort() < end && !incumbent.isOptimal(level);
    }

    private long budgetUntil(long end) {
        return Math.min(MAX_RUN, end - effort());
    }

    private long effort() {
        return engine.counters().effort();
    }
}
