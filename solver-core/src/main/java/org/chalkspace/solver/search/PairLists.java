package org.chalkspace.solver.search;

import java.util.Arrays;

/**
 * A growable list of int pairs for each literal. In a list's array, item 0 is the position after the last pair, and the
 * pairs start at {@link #FIRST}.
 */
final class PairLists {
    static final int FIRST = 1;

    private int[][] lists = {};
    /** Stands for every list that was never added to. Writing its own length back into it does no harm. */
    private final int[] empty = {FIRST};

    PairLists(int variableCount) {
        reserve(variableCount);
    }

    void reserve(int variableCount) {
        int known = lists.length;
        if (known < 2 * variableCount) {
            lists = Arrays.copyOf(lists, 2 * variableCount);
            Arrays.fill(lists, known, lists.length, empty);
        }
    }

    int literalCount() {
        return lists.length;
    }

    int[] of(int literal) {
        return lists[literal];
    }

    void add(int literal, int first, int second) {
        int[] list = lists[literal];
        int end = list[0];
        if (end == list.length) {
            list = Arrays.copyOf(list, 2 * end + 3);
            lists[literal] = list;
        }
        list[end] = first;
        list[end + 1] = second;
        list[0] = end + 2;
    }
}
