package org.chalkspace.solver.search;

import static org.chalkspace.solver.nogood.Literals.not;

import java.util.BitSet;
import org.chalkspace.solver.nogood.IntList;
import org.jspecify.annotations.Nullable;

/**
 * Moves from one model to the next without storing any. The path to a model becomes assumptions, and the last step
 * whose other side is unexplored is flipped. Under a projection the path is made of projected literals alone, but the
 * search for each model is free to decide anything.
 */
final class Enumeration {
    private final Engine engine;
    private final int @Nullable [] projection;
    /** The assumptions that have no other side left to explore. */
    private final BitSet closed = new BitSet();

    private final IntList values = new IntList();

    Enumeration(Engine engine, int @Nullable [] projection) {
        this.engine = engine;
        this.projection = projection;
        closed.set(0, engine.assumptionCount());
    }

    /** Steps off the model that the engine has just found. Returns false if there can be no other. */
    boolean leaveModel() {
        if (projection == null) {
            engine.assumeDecisions();
        } else {
            assumeProjection(projection);
        }
        return flip();
    }

    /** Finds the next model after {@link #leaveModel()}. */
    Outcome next() {
        Outcome outcome = engine.solve();
        while (outcome == Outcome.REFUTED && flip()) {
            outcome = engine.solve();
        }
        return outcome;
    }

    private void assumeProjection(int[] literals) {
        Trail trail = engine.trail();
        values.clear();
        for (int literal : literals) {
            if (trail.levelOf(literal) > engine.assumptionCount()) {
                values.add(trail.isTrue(literal) ? literal : not(literal));
            }
        }
        for (int i = 0; i < values.size() && engine.propagateAssumptions(); i++) {
            if (trail.isOpen(values.get(i))) {
                engine.assume(values.get(i));
            }
        }
    }

    private boolean flip() {
        int count = engine.assumptionCount();
        int last = closed.previousClearBit(count - 1);
        if (last < 0) {
            return false;
        }
        int literal = engine.assumption(last);
        engine.keepAssumptions(last);
        engine.assume(not(literal));
        closed.set(last);
        closed.clear(last + 1, count);
        return true;
    }
}
