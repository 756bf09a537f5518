package org.chalkspace.solver.ground;

import java.util.BitSet;
import org.chalkspace.solver.nogood.IntList;
import org.chalkspace.solver.term.TermTable;

/** Sets of a rule's variables. A variable is a <em>slot</em> in the array of values that a join fills in. */
final class Slots {
    static final int[] NONE = {};

    private Slots() {}

    static int[] union(int[] first, int[] second) {
        if (first.length == 0 || second.length == 0) {
            return first.length == 0 ? second : first;
        }
        BitSet all = new BitSet();
        addTo(all, first);
        addTo(all, second);
        return of(all);
    }

    static int[] of(BitSet set) {
        int[] slots = new int[set.cardinality()];
        int slot = -1;
        for (int i = 0; i < slots.length; i++) {
            slot = set.nextSetBit(slot + 1);
            slots[i] = slot;
        }
        return slots;
    }

    static void addTo(BitSet set, int[] slots) {
        for (int slot : slots) {
            set.set(slot);
        }
    }

    static boolean areIn(BitSet set, int[] slots) {
        for (int slot : slots) {
            if (!set.get(slot)) {
                return false;
            }
        }
        return true;
    }

    static int[] without(int[] slots, BitSet excluded) {
        IntList rest = new IntList();
        for (int slot : slots) {
            if (!excluded.get(slot)) {
                rest.add(slot);
            }
        }
        return rest.toArray();
    }

    static void unbind(int[] slots, int[] values) {
        for (int slot : slots) {
            values[slot] = TermTable.NONE;
        }
    }

    /** Copies the values of the slots to the start of {@code tuple}, and returns it. */
    static int[] read(int[] slots, int[] values, int[] tuple) {
        for (int i = 0; i < slots.length; i++) {
            tuple[i] = values[slots[i]];
        }
        return tuple;
    }
}
