package org.chalkspace.solver.ground;

import java.util.ArrayList;
import java.util.List;
import org.chalkspace.solver.nogood.IntList;

/**
 * Keys, each with the conditions under which it holds: a disjunction of conjunctions of literals. Keys are terms, and
 * their cases count from 0 in the order of arrival.
 *
 * <p>Layout: {@code last} holds for each case {@code CERTAIN}, or where its last conjunction starts in {@code cells}.
 * A conjunction is the start of the one before it, or {@code END}; its size; and its literals.
 */
final class Cases {
    private static final int END = -1;
    private static final int CERTAIN = -2;

    /** What a condition did to its case. */
    enum Change {
        NONE,
        NEW_POSSIBLE,
        NEW_CERTAIN,
        BECAME_CERTAIN
    }

    private final Monitor monitor;
    private final TupleTable keys = new TupleTable(1);
    private final int[] probe = new int[1];
    private final IntList last = new IntList();
    private final IntList cells = new IntList();

    Cases(Monitor monitor) {
        this.monitor = monitor;
    }

    Change add(int key, IntList condition) {
        probe[0] = key;
        int index = keys.add(probe);
        boolean isNew = index == last.size();
        if (isNew) {
            last.add(END);
        } else if (isCertain(index)) {
            return Change.NONE;
        }
        monitor.countInstance();
        if (condition.isEmpty()) {
            last.set(index, CERTAIN);
            return isNew ? Change.NEW_CERTAIN : Change.BECAME_CERTAIN;
        }
        cells.add(last.get(index));
        last.set(index, cells.size() - 1);
        cells.add(condition.size());
        cells.addAll(condition);
        return isNew ? Change.NEW_POSSIBLE : Change.NONE;
    }

    int size() {
        return last.size();
    }

    int key(int index) {
        return keys.get(index, 0);
    }

    /** The case of a key, or {@link TupleTable#ABSENT}. */
    int find(int key) {
        probe[0] = key;
        return keys.find(probe);
    }

    boolean isCertain(int index) {
        return last.get(index) == CERTAIN;
    }

    /** The conjunctions of a case, as fresh lists. A certain case has one, which is empty. */
    List<IntList> conjunctions(int index) {
        if (isCertain(index)) {
            return List.of(new IntList());
        }
        List<IntList> conjunctions = new ArrayList<>();
        for (int start = last.get(index); start != END; start = cells.get(start)) {
            IntList conjunction = new IntList();
            conjunction.addAll(cells.array(), start + 2, start + 2 + cells.get(start + 1));
            conjunctions.add(conjunction);
        }
        return conjunctions;
    }

    /** A literal that holds just when the case does. */
    int literal(int index, Formulas formulas) {
        int start = last.get(index);
        if (start == CERTAIN) {
            return Formulas.TRUE;
        }
        if (cells.get(start) == END && cells.get(start + 1) == 1) {
            return cells.get(start + 2);
        }
        IntList alternatives = new IntList();
        for (IntList conjunction : conjunctions(index)) {
            alternatives.add(formulas.and(conjunction));
        }
        return formulas.or(alternatives);
    }

    /** Whether the case depends positively on an atom that could lie on a loop with what is being grounded. */
    boolean mayLoop(int index, Atoms atoms) {
        for (int start = last.get(index); start >= 0; start = cells.get(start)) {
            for (int i = 0; i < cells.get(start + 1); i++) {
                int literal = cells.get(start + 2 + i);
                if (literal > 0 && atoms.mayLoop(literal)) {
                    return true;
                }
            }
        }
        return false;
    }
}
