package org.chalkspace.solver.search;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import org.chalkspace.solver.nogood.Nogoods;
import org.chalkspace.solver.nogood.WeightedSum;

/** An answer set of a ground program. It is immutable, so it may be kept. */
public final class Model {
    private final BitSet atoms;
    private final List<Long> costs;
    private final boolean optimal;

    /** Reads a model off the value of each of the search's literals. */
    Model(Nogoods nogoods, byte[] values, boolean optimal) {
        atoms = new BitSet(nogoods.atomCount() + 1);
        for (int atom = 1; atom <= nogoods.atomCount(); atom++) {
            if (values[nogoods.literal(atom)] == Trail.TRUE) {
                atoms.set(atom);
            }
        }
        List<Long> boxed = new ArrayList<>();
        for (long cost : costsOf(nogoods, values)) {
            boxed.add(cost);
        }
        costs = Collections.unmodifiableList(boxed);
        this.optimal = optimal;
    }

    static long[] costsOf(Nogoods nogoods, byte[] values) {
        long[] costs = new long[nogoods.costs().size()];
        for (int level = 0; level < costs.length; level++) {
            WeightedSum sum = nogoods.costs().get(level);
            costs[level] = sum.constant();
            for (int i = 0; i < sum.size(); i++) {
                if (values[sum.literal(i)] == Trail.TRUE) {
                    costs[level] += sum.weight(i);
                }
            }
        }
        return costs;
    }

    /** Whether a literal of the program holds: {@code a} for an atom, or {@code -a} for its negation. */
    public boolean holds(int literal) {
        return literal > 0 ? atoms.get(literal) : !atoms.get(-literal);
    }

    /** The true atoms. */
    public BitSet atoms() {
        return (BitSet) atoms.clone();
    }

    /** The cost at each of the program's priorities, highest first. */
    public List<Long> costs() {
        return costs;
    }

    /** Whether the model was known to be optimal when it was found, as {@link Search#enumerateOptimal} finds them. */
    public boolean optimal() {
        return optimal;
    }

    @Override
    public String toString() {
        return costs.isEmpty() ? atoms.toString() : atoms + " at cost " + costs;
    }
}
