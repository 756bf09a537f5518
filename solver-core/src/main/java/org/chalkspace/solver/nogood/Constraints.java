package org.chalkspace.solver.nogood;

import static org.chalkspace.solver.nogood.Literals.FALSE;
import static org.chalkspace.solver.nogood.Literals.TRUE;
import static org.chalkspace.solver.nogood.Literals.not;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * Clauses and weight constraints over {@link Literals}, each put in its simplest form as it is added. A nogood is kept
 * as the clause that forbids it. Clause c is {@code literal(start(c))} up to before {@code end(c)}, sorted, and has at
 * least two literals: shorter ones become {@link #units()}.
 */
public final class Constraints {
    /** Up to this size, "at most one" propagates faster as a clause for each pair. */
    private static final int MAX_PAIRWISE = 6;

    private final IntList literals = new IntList();
    private final IntList starts = IntList.of(0);
    private final IntList units = new IntList();
    private final List<WeightConstraint> weightConstraints = new ArrayList<>();
    private final BitSet trueFirst = new BitSet();
    private final IntList scratch = new IntList();
    private int variableCount = 1;

    /** Returns the positive literal of a new variable, and notes which value a search should try first. */
    public int newVariable(boolean firstValue) {
        trueFirst.set(variableCount, firstValue);
        return Literals.positive(variableCount++);
    }

    /** Has a search try this literal before its negation. */
    void tryFirst(int literal) {
        trueFirst.set(Literals.variable(literal), (literal & 1) == 0);
    }

    public int variableCount() {
        return variableCount;
    }

    public boolean firstValue(int variable) {
        return trueFirst.get(variable);
    }

    public int clauseCount() {
        return starts.size() - 1;
    }

    public int start(int clause) {
        return starts.get(clause);
    }

    public int end(int clause) {
        return starts.get(clause + 1);
    }

    public int literal(int position) {
        return literals.get(position);
    }

    /** Literals that must hold. The empty clause shows as {@link Literals#FALSE}. */
    public IntList units() {
        return units;
    }

    public List<WeightConstraint> weightConstraints() {
        return weightConstraints;
    }

    void addClause(int first, int second) {
        addClause(first, second, FALSE);
    }

    private void addClause(int first, int second, int third) {
        scratch.clear();
        scratch.add(first);
        scratch.add(second);
        scratch.add(third);
        addClause(scratch);
    }

    /** Adds a clause, and leaves the list in any order. */
    public void addClause(IntList clause) {
        clause.sortDistinct();
        int from = !clause.isEmpty() && clause.get(0) == FALSE ? 1 : 0;
        for (int i = from; i < clause.size(); i++) {
            if (clause.get(i) == TRUE || (i > from && clause.get(i - 1) == not(clause.get(i)))) {
                return;
            }
        }
        if (clause.size() - from < 2) {
            units.add(clause.isEmpty() ? FALSE : clause.last());
        } else {
            literals.addAll(clause.array(), from, clause.size());
            starts.add(literals.size());
        }
    }

    /** Requires that a sum of weights that are not negative is at most {@code bound} while {@code guard} holds. */
    public void addAtMost(int guard, WeightedSum sum, long bound) {
        if (guard == FALSE) {
            return;
        }
        if (bound < sum.constant()) {
            addClause(not(guard), FALSE);
            return;
        }
        long capacity = bound - sum.constant();
        int heavy = 0;
        for (; heavy < sum.size() && sum.weight(heavy) > capacity; heavy++) {
            addClause(not(guard), not(sum.literal(heavy)));
        }
        WeightedSum rest = sum.tail(heavy);
        if (rest.total() > capacity) {
            addProper(guard, rest, capacity);
        }
    }

    /** Each literal fits the capacity alone, and all together do not. */
    private void addProper(int guard, WeightedSum sum, long capacity) {
        int size = sum.size();
        long lightest = sum.weight(size - 1);
        if (sum.total() - lightest <= capacity) {
            IntList clause = IntList.of(not(guard));
            for (int i = 0; i < size; i++) {
                clause.add(not(sum.literal(i)));
            }
            addClause(clause);
        } else if (size <= MAX_PAIRWISE && lightest + sum.weight(size - 2) > capacity) {
            for (int i = 0; i < size; i++) {
                for (int j = 0; j < i; j++) {
                    addClause(not(guard), not(sum.literal(i)), not(sum.literal(j)));
                }
            }
        } else {
            weightConstraints.add(new WeightConstraint(guard, sum, capacity));
        }
    }
}
