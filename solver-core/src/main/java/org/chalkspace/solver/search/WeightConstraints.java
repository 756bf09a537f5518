package org.chalkspace.solver.search;

import static org.chalkspace.solver.nogood.Literals.not;

import java.util.ArrayList;
import java.util.List;
import org.chalkspace.solver.nogood.IntList;
import org.chalkspace.solver.nogood.WeightConstraint;
import org.chalkspace.solver.nogood.WeightedSum;

/**
 * Propagates weight constraints by counting, where clauses would need exponential room or extra variables. Each true
 * literal uses up slack. A literal heavier than the slack must be false while the guard holds, and with the slack below
 * zero the guard must be false.
 */
final class WeightConstraints implements Propagator {
    /** In place of a term's index. */
    private static final int GUARD = -1;

    private static final class Tally {
        final WeightedSum sum;
        /** The indexes of the true terms, in the order of the trail. */
        final int[] trueTerms;

        int trueCount;
        int guard;
        /** The constant, and the weights of the terms that were facts from the start. */
        long fixed;

        long bound;
        long slack;
        /** The terms before this index are known to have a value. */
        int scanned;

        Tally(WeightedSum sum) {
            this.sum = sum;
            trueTerms = new int[sum.size()];
        }
    }

    private final Propagation propagation;
    private final Trail trail;
    private final List<Tally> tallies = new ArrayList<>();
    /** For each literal, pairs of a constraint and the literal's index in it. */
    private final PairLists occurrences = new PairLists(0);
    /** Constraints that are new or have a new bound. */
    private final IntList changed = new IntList();
    /** For each implication, its place on the trail, its constraint and its term. A detail is a position in here. */
    private final IntList implications = new IntList();

    private int head;

    WeightConstraints(Propagation propagation) {
        this.propagation = propagation;
        trail = propagation.trail();
    }

    /** Adds a constraint and returns its number. Nothing may be decided, and all facts must have been propagated. */
    int add(WeightConstraint constraint) {
        WeightedSum sum = constraint.sum();
        Tally tally = new Tally(sum);
        int number = tallies.size();
        tallies.add(tally);
        occurrences.reserve(trail.capacity());
        tally.fixed = sum.constant();
        for (int i = 0; i < sum.size(); i++) {
            if (trail.isOpen(sum.literal(i))) {
                occurrences.add(sum.literal(i), number, i);
            } else if (trail.isTrue(sum.literal(i))) {
                tally.fixed += sum.weight(i);
            }
        }
        tally.bound = tally.fixed;
        tally.guard = GUARD;
        rebind(number, constraint.guard(), constraint.bound());
        return number;
    }

    /** Gives a constraint a lower bound, or a new guard and any bound. Nothing may be decided. */
    void rebind(int number, int guard, long bound) {
        Tally tally = tallies.get(number);
        if (guard != tally.guard) {
            occurrences.reserve(trail.capacity());
            occurrences.add(guard, number, GUARD);
            tally.guard = guard;
        }
        tally.slack += bound - tally.bound;
        tally.bound = bound;
        tally.scanned = 0;
        changed.add(number);
    }

    @Override
    public boolean propagate() {
        boolean consistent = true;
        while (consistent && !changed.isEmpty()) {
            consistent = enforce(changed.pop());
        }
        if (tallies.isEmpty()) {
            head = trail.size();
        }
        // Stopping at the present end lets the clauses, which give shorter reasons, go first on what is implied here.
        for (int end = trail.size(); consistent && head < end; head++) {
            consistent = count(trail.get(head));
        }
        return consistent;
    }

    /** Counts a literal in all its constraints, even after a conflict, so that undoing it is simple. */
    private boolean count(int literal) {
        if (literal >= occurrences.literalCount()) {
            return true;
        }
        boolean consistent = true;
        int[] list = occurrences.of(literal);
        for (int i = PairLists.FIRST; i < list[0]; i += 2) {
            Tally tally = tallies.get(list[i]);
            int term = list[i + 1];
            if (term != GUARD) {
                tally.slack -= tally.sum.weight(term);
                tally.trueTerms[tally.trueCount++] = term;
            }
            consistent = consistent && enforce(list[i]);
        }
        return consistent;
    }

    private boolean enforce(int number) {
        Tally tally = tallies.get(number);
        if (tally.slack < 0) {
            return trail.isFalse(tally.guard) || imply(not(tally.guard), number, GUARD);
        }
        if (trail.isTrue(tally.guard)) {
            WeightedSum sum = tally.sum;
            int term = tally.scanned;
            for (; term < sum.size() && sum.weight(term) > tally.slack; term++) {
                if (trail.isOpen(sum.literal(term))) {
                    imply(not(sum.literal(term)), number, term);
                }
            }
            tally.scanned = term;
        }
        return true;
    }

    private boolean imply(int literal, int number, int term) {
        int detail = implications.size();
        implications.add(trail.size());
        implications.add(number);
        implications.add(term);
        return propagation.imply(literal, this, detail);
    }

    /** The reason is the earliest true terms that are too heavy together, less those that they can do without. */
    @Override
    public void explain(int detail, IntList clause) {
        Tally tally = tallies.get(implications.get(detail + 1));
        int implied = implications.get(detail + 2);
        WeightedSum sum = tally.sum;
        long excess = tally.fixed - tally.bound;
        if (implied != GUARD) {
            excess += sum.weight(implied);
            clause.add(not(tally.guard));
        }
        int count = 0;
        while (excess <= 0) {
            excess += sum.weight(tally.trueTerms[count++]);
        }
        while (count > 0) {
            int term = tally.trueTerms[--count];
            if (sum.weight(term) < excess) {
                excess -= sum.weight(term);
            } else {
                clause.add(not(sum.literal(term)));
            }
        }
    }

    @Override
    public void undo(int trailSize) {
        if (tallies.isEmpty()) {
            head = Math.min(head, trailSize);
        }
        while (head > trailSize) {
            uncount(trail.get(--head));
        }
        int kept = implications.size();
        while (kept > 0 && implications.get(kept - 3) >= trailSize) {
            kept -= 3;
        }
        implications.truncate(kept);
    }

    private void uncount(int literal) {
        if (literal >= occurrences.literalCount()) {
            return;
        }
        int[] list = occurrences.of(literal);
        for (int i = PairLists.FIRST; i < list[0]; i += 2) {
            Tally tally = tallies.get(list[i]);
            tally.scanned = 0;
            if (list[i + 1] != GUARD) {
                tally.slack += tally.sum.weight(list[i + 1]);
                tally.trueCount--;
            }
        }
    }
}
