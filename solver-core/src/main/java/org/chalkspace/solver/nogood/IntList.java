package org.chalkspace.solver.nogood;

import java.util.Arrays;

/** A growable list of ints that takes no room until it is used. */
public final class IntList {
    private static final int[] NONE = {};

    private int[] items = NONE;
    private int size;

    public static IntList of(int... items) {
        IntList list = new IntList();
        list.items = items.clone();
        list.size = items.length;
        return list;
    }

    public int size() {
        return size;
    }

    public boolean isEmpty() {
        return size == 0;
    }

    public int get(int index) {
        return items[index];
    }

    public void set(int index, int item) {
        items[index] = item;
    }

    public int last() {
        return items[size - 1];
    }

    public void add(int item) {
        if (size == items.length) {
            grow(1);
        }
        items[size++] = item;
    }

    public void addAll(int[] source, int from, int to) {
        if (size + to - from > items.length) {
            grow(to - from);
        }
        System.arraycopy(source, from, items, size, to - from);
        size += to - from;
    }

    public void addAll(IntList other) {
        addAll(other.items, 0, other.size);
    }

    private void grow(int extra) {
        items = Arrays.copyOf(items, Math.max(size + extra, size + (size >> 1) + 8));
    }

    public int pop() {
        return items[--size];
    }

    public void swap(int first, int second) {
        int item = items[first];
        items[first] = items[second];
        items[second] = item;
    }

    public void truncate(int newSize) {
        size = newSize;
    }

    public void clear() {
        size = 0;
    }

    /** Sorts the list and drops repeated items. */
    public void sortDistinct() {
        Arrays.sort(items, 0, size);
        int kept = Math.min(size, 1);
        for (int i = 1; i < size; i++) {
            if (items[i] != items[kept - 1]) {
                items[kept++] = items[i];
            }
        }
        size = kept;
    }

    /** The backing array, of which the first {@link #size()} items count. It is replaced when the list grows. */
    public int[] array() {
        return items;
    }

    public int[] toArray() {
        return size == 0 ? NONE : Arrays.copyOf(items, size);
    }
}
