package org.chalkspace.broker.store;

import java.util.Arrays;
import java.util.Iterator;
import java.util.NoSuchElementException;
import org.chalkspace.protocol.Assertion;
import org.jspecify.annotations.Nullable;

/**
 * A page of a copy-on-write B+ tree of assertions, sorted by rank and then by key.
 *
 * <p>A leaf has an assertion in each slot. An inner page has a child in each slot, with the child's lower bound; the
 * first slot's bound is never read. A page is changed in place only by the draft that made it, and is copied by any
 * other. Pages split when full, and go when empty.
 */
final class Page {
    private static final int CAPACITY = 32;
    private static final Page[] NO_CHILDREN = {};

    static final Page EMPTY = new Page(new Object(), true);

    private final Object draft;
    private final long[] ranks = new long[CAPACITY];
    private final Assertion[] assertions = new Assertion[CAPACITY];
    private final Page[] children;
    private int size;

    private Page(Object draft, boolean leaf) {
        this.draft = draft;
        children = leaf ? NO_CHILDREN : new Page[CAPACITY];
    }

    /** The assertion under this root that has the probe's key. */
    @Nullable
    Assertion get(long rank, Assertion probe) {
        int slot = search(rank, probe);
        if (isLeaf()) {
            return slot >= 0 ? assertions[slot] : null;
        }
        return children[childFor(slot)].get(rank, probe);
    }

    /** The root of a tree that has this assertion, in place of any with its key. */
    Page with(long rank, Assertion assertion, Object editor) {
        Page root = insert(rank, assertion, editor);
        if (root.size < CAPACITY) {
            return root;
        }
        var parent = new Page(editor, false);
        parent.size = 1;
        parent.children[0] = root;
        parent.splitChild(0);
        return parent;
    }

    /** The root of a tree that lacks this assertion, which must be in this one. */
    Page without(long rank, Assertion assertion, Object editor) {
        Page root = delete(rank, assertion, editor);
        while (!root.isLeaf() && root.size == 1) {
            root = root.children[0];
        }
        return root;
    }

    /** The assertions under this root whose ranks lie between two bounds, both included. */
    Iterator<Assertion> between(long lowest, long highest) {
        return new Cursor(this, lowest, highest);
    }

    /** The page that comes back may be full, and its parent must then split it. */
    private Page insert(long rank, Assertion assertion, Object editor) {
        Page page = editableBy(editor);
        int slot = search(rank, assertion);
        if (!isLeaf()) {
            int child = childFor(slot);
            page.children[child] = children[child].insert(rank, assertion, editor);
            if (page.children[child].size == CAPACITY) {
                page.splitChild(child);
            }
        } else if (slot >= 0) {
            page.assertions[slot] = assertion;
        } else {
            page.open(~slot, rank, assertion);
        }
        return page;
    }

    private Page delete(long rank, Assertion assertion, Object editor) {
        Page page = editableBy(editor);
        int slot = search(rank, assertion);
        if (!isLeaf()) {
            slot = childFor(slot);
            page.children[slot] = children[slot].delete(rank, assertion, editor);
            if (page.children[slot].size > 0) {
                return page;
            }
        }
        page.copySlots(slot + 1, page, slot, page.size - slot - 1);
        page.truncate(page.size - 1);
        return page;
    }

    private void splitChild(int slot) {
        Page left = children[slot];
        var right = new Page(draft, left.isLeaf());
        right.size = CAPACITY / 2;
        left.copySlots(CAPACITY / 2, right, 0, right.size);
        left.truncate(CAPACITY / 2);
        open(slot + 1, right.ranks[0], right.assertions[0]);
        children[slot + 1] = right;
    }

    private void open(int slot, long rank, Assertion assertion) {
        copySlots(slot, this, slot + 1, size - slot);
        ranks[slot] = rank;
        assertions[slot] = assertion;
        size++;
    }

    private void truncate(int length) {
        Arrays.fill(assertions, length, size, null);
        if (!isLeaf()) {
            Arrays.fill(children, length, size, null);
        }
        size = length;
    }

    private Page editableBy(Object editor) {
        if (draft == editor) {
            return this;
        }
        var copy = new Page(editor, isLeaf());
        copySlots(0, copy, 0, size);
        copy.size = size;
        return copy;
    }

    private void copySlots(int from, Page target, int to, int count) {
        System.arraycopy(ranks, from, target.ranks, to, count);
        System.arraycopy(assertions, from, target.assertions, to, count);
        if (!isLeaf()) {
            System.arraycopy(children, from, target.children, to, count);
        }
    }

    /** The probe's slot, or the complement of the slot where it belongs. No probe comes before all of its rank. */
    private int search(long rank, @Nullable Assertion probe) {
        int low = isLeaf() ? 0 : 1;
        int high = size - 1;
        while (low <= high) {
            int middle = (low + high) >>> 1;
            int order = Long.compare(ranks[middle], rank);
            if (order == 0) {
                order = probe == null ? 1 : Order.compareKeys(assertions[middle], probe);
            }
            if (order == 0) {
                return middle;
            } else if (order < 0) {
                low = middle + 1;
            } else {
                high = middle - 1;
            }
        }
        return ~low;
    }

    private static int childFor(int searched) {
        return searched >= 0 ? searched : ~searched - 1;
    }

    private boolean isLeaf() {
        return children.length == 0;
    }

    /** Keeps the path from the root to the next assertion. */
    private static final class Cursor implements Iterator<Assertion> {
        private static final int MAX_DEPTH = 16;

        private final Page[] pages = new Page[MAX_DEPTH];
        private final int[] slots = new int[MAX_DEPTH];
        private final long highest;
        private int depth;

        Cursor(Page root, long lowest, long highest) {
            this.highest = highest;
            pages[0] = root;
            while (!pages[depth].isLeaf()) {
                slots[depth] = childFor(pages[depth].search(lowest, null));
                pages[depth + 1] = pages[depth].children[slots[depth]];
                depth++;
            }
            slots[depth] = ~pages[depth].search(lowest, null);
        }

        @Override
        public boolean hasNext() {
            while (depth > 0 && slots[depth] == pages[depth].size) {
                slots[--depth]++;
            }
            if (slots[depth] == pages[depth].size) {
                return false;
            }
            while (!pages[depth].isLeaf()) {
                pages[depth + 1] = pages[depth].children[slots[depth]];
                slots[++depth] = 0;
            }
            return pages[depth].ranks[slots[depth]] <= highest;
        }

        @Override
        public Assertion next() {
            if (!hasNext()) {
                throw new NoSuchElementException();
            }
            return pages[depth].assertions[slots[depth]++];
        }
    }
}
