package org.chalkspace.solver.search;

import static org.chalkspace.solver.nogood.Literals.not;

import java.util.ArrayList;
import java.util.List;
import org.chalkspace.solver.nogood.IntList;
import org.chalkspace.solver.nogood.Literals;
import org.chalkspace.solver.nogood.WeightConstraint;
import org.chalkspace.solver.nogood.WeightedSum;

/**
 * A movable upper bound on the cost of one level. It acts only while its guard is assumed, so whatever is learnt from
 * it mentions the guard, and is dropped with the guard when the bound has to rise.
 */
final class CostBound {
    /** A sum that is at most {@code scale} times the cost. */
    private record Measure(WeightedSum sum, long scale) {}

    private final Engine engine;
    private final List<Measure> measures = new ArrayList<>();
    /** The weight constraint of each measure that has been used. */
    private final IntList constraints = new IntList();

    private int guard = Literals.FALSE;
    private long bound;

    CostBound(Engine engine, WeightedSum cost) {
        this.engine = engine;
        measures.add(new Measure(cost, 1));
    }

    /** Has later bounds apply to a {@link Surrogate} of the cost as well. */
    void addSurrogate(WeightedSum surrogate) {
        measures.add(new Measure(surrogate, Surrogate.SCALE));
    }

    /** A literal to assume for the cost to be at most {@code value}, which is not below any known lower bound. */
    int atMost(long value) {
        if (guard == Literals.FALSE || value > bound) {
            release();
            guard = engine.newLiteral();
        }
        bind(value);
        return guard;
    }

    /** Bounds the cost for good. */
    void fix(long value) {
        release();
        guard = Literals.TRUE;
        bind(value);
    }

    void release() {
        engine.addFact(not(guard));
        guard = Literals.FALSE;
    }

    private void bind(long value) {
        bound = value;
        for (int i = 0; i < measures.size(); i++) {
            Measure measure = measures.get(i);
            long scaled = bound * measure.scale();
            if (i < constraints.size()) {
                engine.rebind(constraints.get(i), guard, scaled);
            } else {
                constraints.add(engine.addWeightConstraint(new WeightConstraint(guard, measure.sum(), scaled)));
            }
        }
    }
}
