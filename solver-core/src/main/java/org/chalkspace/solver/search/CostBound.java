package org.chalkspace.solver.search;

import static org.chalkspace.solver.nogood.Literals.not;

import org.chalkspace.solver.nogood.Literals;
import org.chalkspace.solver.nogood.WeightConstraint;
import org.chalkspace.solver.nogood.WeightedSum;

/**
 * A movable upper bound on the cost of one level. It acts only while its guard is assumed, so whatever is learnt from
 * it mentions the guard, and is dropped with the guard when the bound has to rise.
 */
final class CostBound {
    private static final int NONE = -1;

    private final Engine engine;
    private final WeightedSum cost;
    private int constraint = NONE;
    private int guard = Literals.FALSE;
    private long bound;

    CostBound(Engine engine, WeightedSum cost) {
        this.engine = engine;
        this.cost = cost;
    }

    /** A literal to assume for the cost to be at most {@code value}, which is not below the least cost. */
    int atMost(long value) {
        if (guard == Literals.FALSE || value > bound) {
            release();
            bind(engine.newLiteral(), value);
        } else if (value < bound) {
            bind(guard, value);
        }
        return guard;
    }

    /** Bounds the cost for good. */
    void fix(long value) {
        release();
        bind(Literals.TRUE, value);
    }

    void release() {
        engine.addFact(not(guard));
        guard = Literals.FALSE;
    }

    private void bind(int newGuard, long value) {
        guard = newGuard;
        bound = value;
        if (constraint == NONE) {
            constraint = engine.addWeightConstraint(new WeightConstraint(guard, cost, bound));
        } else {
            engine.rebind(constraint, guard, bound);
        }
    }
}
