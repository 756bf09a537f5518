package org.chalkspace.solver.nogood;

import static org.chalkspace.solver.nogood.Literals.FALSE;
import static org.chalkspace.solver.nogood.Literals.TRUE;
import static org.chalkspace.solver.nogood.Literals.not;

import java.util.Arrays;

/**
 * Gives a literal that is equivalent to a body. Equal conjunctions share one variable, and trivial ones need none.
 *
 * <p>Layout: {@code table} is an open hash table of positions in {@code known}, where a conjunction is stored as its
 * literal, its size and its sorted inputs.
 */
final class Gates {
    private final Constraints constraints;
    private final IntList known = IntList.of(0);
    private final IntList scratch = new IntList();
    private int[] table = new int[16];
    private int count;

    Gates(Constraints constraints) {
        this.constraints = constraints;
    }

    int and(int first, int second, int third) {
        scratch.clear();
        scratch.add(first);
        scratch.add(second);
        scratch.add(third);
        return and(scratch);
    }

    /** The conjunction of the inputs. The list is used up. */
    int and(IntList inputs) {
        inputs.sortDistinct();
        int from = !inputs.isEmpty() && inputs.get(0) == TRUE ? 1 : 0;
        for (int i = from; i < inputs.size(); i++) {
            if (inputs.get(i) == FALSE || (i > from && inputs.get(i - 1) == not(inputs.get(i)))) {
                return FALSE;
            }
        }
        if (inputs.size() - from < 2) {
            return inputs.isEmpty() ? TRUE : inputs.last();
        }
        int slot = find(inputs.array(), from, inputs.size());
        return table[slot] != 0 ? known.get(table[slot]) : define(slot, inputs, from);
    }

    /** A literal that holds just when a sum of weights that are not negative reaches the bound. */
    int atLeast(WeightedSum sum, long bound) {
        if (bound <= sum.constant()) {
            return TRUE;
        }
        long needed = bound - sum.constant();
        if (needed > sum.total()) {
            return FALSE;
        }
        long lightest = sum.weight(sum.size() - 1);
        if (lightest >= needed) {
            return not(all(sum.complement()));
        }
        if (sum.total() - lightest < needed) {
            return all(sum);
        }
        int gate = constraints.newVariable(true);
        constraints.addAtMost(gate, sum.complement(), sum.total() - needed);
        constraints.addAtMost(not(gate), sum, bound - 1);
        return gate;
    }

    private int all(WeightedSum sum) {
        scratch.clear();
        for (int i = 0; i < sum.size(); i++) {
            scratch.add(sum.literal(i));
        }
        return and(scratch);
    }

    private int define(int slot, IntList inputs, int from) {
        int gate = constraints.newVariable(true);
        table[slot] = known.size();
        known.add(gate);
        known.add(inputs.size() - from);
        known.addAll(inputs.array(), from, inputs.size());
        if (++count * 2 > table.length) {
            rehash();
        }
        for (int i = 0; i < inputs.size(); i++) {
            constraints.addClause(not(gate), inputs.get(i));
            inputs.set(i, not(inputs.get(i)));
        }
        inputs.add(gate);
        constraints.addClause(inputs);
        return gate;
    }

    /** The slot that holds these inputs, or the free one where they belong. */
    private int find(int[] inputs, int from, int to) {
        int hash = 0;
        for (int i = from; i < to; i++) {
            hash = (hash + inputs[i]) * 0x9E3779B1;
            hash ^= hash >>> 15;
        }
        int[] cells = known.array();
        int mask = table.length - 1;
        for (int slot = hash & mask; ; slot = (slot + 1) & mask) {
            int entry = table[slot];
            if (entry == 0 || Arrays.equals(cells, entry + 2, entry + 2 + cells[entry + 1], inputs, from, to)) {
                return slot;
            }
        }
    }

    private void rehash() {
        table = new int[table.length * 4];
        int[] cells = known.array();
        for (int entry = 1; entry < known.size(); entry += 2 + cells[entry + 1]) {
            table[find(cells, entry + 2, entry + 2 + cells[entry + 1])] = entry;
        }
    }
}
