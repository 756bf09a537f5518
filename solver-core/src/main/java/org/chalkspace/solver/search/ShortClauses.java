package org.chalkspace.solver.search;

import org.chalkspace.solver.nogood.Constraints;
import org.chalkspace.solver.nogood.IntList;
import org.chalkspace.solver.nogood.Literals;

/**
 * The problem's clauses of two and three literals, which are most of a completion. Each is listed under all its
 * literals, so it propagates with no watch to move and no clause to fetch.
 *
 * <p>Layout: for a literal l, {@code others} has the partners in binary clauses from {@code starts[2l]}, and then the
 * pairs of partners in ternary clauses from {@code starts[2l + 1]}.
 */
final class ShortClauses {
    static final int MAX_SIZE = 3;

    private final int[] starts;
    private final int[] others;
    private final int literalCount;

    ShortClauses(Constraints constraints) {
        literalCount = 2 * constraints.variableCount();
        starts = new int[2 * literalCount + 1];
        for (int c = 0; c < constraints.clauseCount(); c++) {
            int size = constraints.end(c) - constraints.start(c);
            for (int i = constraints.start(c); size <= MAX_SIZE && i < constraints.end(c); i++) {
                starts[2 * constraints.literal(i) + size - 2] += size - 1;
            }
        }
        for (int i = 1; i < starts.length; i++) {
            starts[i] += starts[i - 1];
        }
        others = new int[starts[starts.length - 1]];
        for (int c = constraints.clauseCount() - 1; c >= 0; c--) {
            if (constraints.end(c) - constraints.start(c) <= MAX_SIZE) {
                list(constraints, constraints.start(c), constraints.end(c));
            }
        }
    }

    private void list(Constraints constraints, int from, int to) {
        for (int i = from; i < to; i++) {
            int list = 2 * constraints.literal(i) + to - from - 2;
            for (int j = from; j < to; j++) {
                if (j != i) {
                    others[--starts[list]] = constraints.literal(j);
                }
            }
        }
    }

    /** Propagates the clauses of a literal that has become false. If one is violated, it is put in {@code conflict}. */
    boolean propagate(int falsified, Trail trail, IntList conflict) {
        if (falsified >= literalCount) {
            return true;
        }
        byte[] values = trail.values();
        int position = starts[2 * falsified];
        for (int end = starts[2 * falsified + 1]; position < end; position++) {
            int other = others[position];
            if (values[other] == 0) {
                trail.assign(other, Reason.of(Reason.SHORT_CLAUSE, falsified, Literals.FALSE));
            } else if (values[other] == Trail.FALSE) {
                return violated(falsified, other, Literals.FALSE, conflict);
            }
        }
        for (int end = starts[2 * falsified + 2]; position < end; position += 2) {
            int first = others[position];
            int second = others[position + 1];
            int sum = values[first] + values[second];
            if (sum == Trail.FALSE) {
                boolean firstIsOpen = values[first] == 0;
                long reason = Reason.of(Reason.SHORT_CLAUSE, falsified, firstIsOpen ? second : first);
                trail.assign(firstIsOpen ? first : second, reason);
            } else if (sum < Trail.FALSE) {
                return violated(falsified, first, second, conflict);
            }
        }
        return true;
    }

    private static boolean violated(int falsified, int first, int second, IntList conflict) {
        conflict.add(falsified);
        conflict.add(first);
        conflict.add(second);
        return false;
    }
}
