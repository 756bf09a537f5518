package org.chalkspace.solver.nogood;

import java.util.Arrays;

/** A growable list of longs that takes no room until it is used. */
public final class LongList {
    private static final long[] NONE = {};

    private long[] items = NONE;
    private int size;

    public int size() {
        return size;
    }

    public long get(int index) {
        return items[index];
    }

    public void set(int index, long item) {
        items[index] = item;
    }

    public void add(long item) {
        if (size == items.length) {
            items = Arrays.copyOf(items, size + (size >> 1) + 8);
        }
        items[size++] = item;
    }

    public void truncate(int newSize) {
        size = newSize;
    }

    public void clear() {
        size = 0;
    }

    public long[] toArray() {
        return size == 0 ? NONE : Arrays.copyOf(items, size);
    }
}
