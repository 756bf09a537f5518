package org.chalkspace.solver.search;

import java.util.BitSet;
import java.util.List;

/** An answer set of a ground program. It is immutable, so it may be kept. */
public final class Model {
    private final BitSet atoms;
    private final List<Long> costs;
    private final boolean optimal;

    Model(BitSet atoms, List<Long> costs, boolean optimal) {
        this.atoms = atoms;
        this.costs = costs;
        this.optimal = optimal;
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
