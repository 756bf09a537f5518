package org.chalkspace.solver.ground;

import java.util.ArrayList;
import java.util.List;
import org.chalkspace.solver.nogood.IntList;
import org.chalkspace.solver.term.TermTable;
import org.jspecify.annotations.Nullable;

/**
 * The defined atoms of one predicate, in the order of their definition. Joins see only those before {@link #visible()}.
 * During a round of the fixpoint, those from {@link #old()} on are the ones that are new in this round.
 */
final class Domain {
    private final int symbol;
    private final int number;
    private final boolean internal;
    private final IntList atoms = new IntList();
    private List<Index> indexes = List.of();
    private @Nullable Triggers triggers;
    private int old;
    private int visible;
    private int uncertain;
    private int unfinishedRules;

    Domain(int symbol, int number, boolean internal) {
        this.symbol = symbol;
        this.number = number;
        this.internal = internal;
    }

    int symbol() {
        return symbol;
    }

    /** The domain's place among all domains. */
    int number() {
        return number;
    }

    boolean isInternal() {
        return internal;
    }

    int size() {
        return atoms.size();
    }

    int atom(int position) {
        return atoms.get(position);
    }

    /** The array behind the atoms. Its first {@link #size()} items never change. */
    int[] atoms() {
        return atoms.array();
    }

    void add(int atom) {
        atoms.add(atom);
    }

    int old() {
        return old;
    }

    int visible() {
        return visible;
    }

    void beginRound() {
        visible = atoms.size();
    }

    void endRound() {
        old = visible;
    }

    void countUncertain(int change) {
        uncertain += change;
    }

    /** Whether the domain is finished and holds only facts, so that matching it adds nothing to a ground rule. */
    boolean isCertain() {
        return isFinished() && uncertain == 0;
    }

    /** Whether every rule that can add atoms has been grounded. */
    boolean isFinished() {
        return unfinishedRules == 0;
    }

    void expectRule() {
        unfinishedRules++;
    }

    void finishRule() {
        if (--unfinishedRules == 0) {
            triggers = null;
        }
    }

    boolean hasTriggers() {
        return triggers != null;
    }

    Triggers triggers() {
        if (triggers == null) {
            triggers = new Triggers(this);
        }
        return triggers;
    }

    @Nullable
    Index findIndex(int[] shape) {
        for (Index index : indexes) {
            if (index.hasShape(shape)) {
                return index;
            }
        }
        return null;
    }

    Index index(int[] shape, TermTable terms) {
        Index index = findIndex(shape);
        if (index == null) {
            index = new Index(this, shape, terms);
            if (indexes.isEmpty()) {
                indexes = new ArrayList<>(2);
            }
            indexes.add(index);
        }
        return index;
    }
}
