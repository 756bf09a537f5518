package org.chalkspace.solver.ground;

import org.chalkspace.solver.nogood.IntList;
import org.chalkspace.solver.term.TermTable;

/**
 * Numbers tuples of ints, all of one width, from 0 in the order of their arrival.
 *
 * <p>Layout: {@code cells} holds the tuples end to end. {@code slots} holds each number plus 1, by open addressing.
 */
final class TupleTable {
    static final int ABSENT = -1;

    private final int width;
    private final IntList cells = new IntList();
    private int[] slots = new int[4];
    private int size;

    TupleTable(int width) {
        this.width = width;
    }

    int size() {
        return size;
    }

    int get(int number, int index) {
        return cells.get(number * width + index);
    }

    int find(int[] tuple) {
        return slots[slotOf(tuple)] - 1;
    }

    /** Returns the tuple's number, which is the former {@link #size()} if the tuple is new. */
    int add(int[] tuple) {
        int slot = slotOf(tuple);
        if (slots[slot] != 0) {
            return slots[slot] - 1;
        }
        cells.addAll(tuple, 0, width);
        slots[slot] = ++size;
        if (2 * size > slots.length) {
            rehash();
        }
        return size - 1;
    }

    private int slotOf(int[] tuple) {
        int mask = slots.length - 1;
        int slot = TermTable.hash(0, tuple) & mask;
        while (slots[slot] != 0 && !isAt(slots[slot] - 1, tuple)) {
            slot = (slot + 1) & mask;
        }
        return slot;
    }

    private boolean isAt(int number, int[] tuple) {
        int[] all = cells.array();
        int start = number * width;
        for (int i = 0; i < tuple.length; i++) {
            if (all[start + i] != tuple[i]) {
                return false;
            }
        }
        return true;
    }

    private void rehash() {
        slots = new int[2 * slots.length];
        int[] tuple = new int[width];
        for (int number = 0; number < size; number++) {
            System.arraycopy(cells.array(), number * width, tuple, 0, width);
            slots[slotOf(tuple)] = number + 1;
        }
    }
}
