package org.chalkspace.solver.search;

import static org.chalkspace.solver.nogood.Literals.not;

import java.util.Arrays;
import java.util.List;
import org.chalkspace.solver.nogood.Nogoods;
import org.chalkspace.solver.nogood.WeightedSum;

/** What an optimisation knows, shared by its threads: the best model, and a lower bound for each level. */
final class Incumbent {
    private final Nogoods nogoods;
    /** The bound of a level holds for the models that are optimal at all higher ones. */
    private final long[] lowerBounds;

    private long[] costs;
    private byte[] values;

    Incumbent(Nogoods nogoods, Trail firstModel) {
        this.nogoods = nogoods;
        List<WeightedSum> levels = nogoods.costs();
        lowerBounds = new long[levels.size()];
        for (int level = 0; level < lowerBounds.length; level++) {
            lowerBounds[level] = levels.get(level).constant();
        }
        values = firstModel.values().clone();
        costs = Model.costsOf(nogoods, values);
    }

    /** Keeps the model on the trail if it is better than the best. */
    synchronized void offer(Trail model) {
        long[] offered = Model.costsOf(nogoods, model.values());
        if (Arrays.compare(offered, costs) < 0) {
            costs = offered;
            values = model.values().clone();
        }
    }

    /** The best model's value for each literal. A better model comes in a new array. */
    synchronized byte[] values() {
        return values;
    }

    synchronized long cost(int level) {
        return costs[level];
    }

    synchronized long lowerBound(int level) {
        return lowerBounds[level];
    }

    synchronized void raiseLowerBound(int level, long bound) {
        lowerBounds[level] = Math.max(lowerBounds[level], bound);
    }

    synchronized boolean isOptimal(int level) {
        return lowerBounds[level] >= costs[level];
    }

    /** Has an engine look near the best model. */
    void guide(Engine engine) {
        byte[] best = values();
        for (int literal = 0; literal < 2 * nogoods.constraints().variableCount(); literal += 2) {
            engine.decisions().setPhase(best[literal] == Trail.TRUE ? literal : not(literal));
        }
    }

    /** Has an engine look near the best model, but with nothing to pay at one level. */
    void guide(Engine engine, int level) {
        guide(engine);
        engine.decisions().avoid(nogoods.costs().get(level));
    }
}
