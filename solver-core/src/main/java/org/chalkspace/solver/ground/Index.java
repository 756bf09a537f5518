package org.chalkspace.solver.ground;

import java.util.Arrays;
import org.chalkspace.solver.term.TermTable;

/**
 * Finds the visible atoms of a domain by some of their subterms. It catches up with the domain when it is used.
 *
 * <p>Layout: a <em>shape</em> describes an atom's arguments in preorder. An item is {@link #KEY}, {@link #ANY}, or the
 * symbol that a function must have, followed by the items of its arguments. A <em>bucket</em> holds the atoms with one
 * key in the domain's order, after their count.
 */
final class Index {
    static final int KEY = -1;
    static final int ANY = -2;

    private static final int[] EMPTY = {0};
    private static final int MISFIT = -1;

    private final Domain domain;
    private final int[] shape;
    private final TermTable terms;
    private final TupleTable keys;
    private final int[] key;
    private int[][] buckets = new int[4][];
    private int keyLength;
    private int indexed;
    private int entries;

    Index(Domain domain, int[] shape, TermTable terms) {
        this.domain = domain;
        this.shape = shape;
        this.terms = terms;
        int width = 0;
        for (int item : shape) {
            width += item == KEY ? 1 : 0;
        }
        keys = new TupleTable(width);
        key = new int[width];
    }

    boolean hasShape(int[] other) {
        return Arrays.equals(shape, other);
    }

    int[] bucket(int[] key) {
        catchUp();
        int number = keys.find(key);
        return number == TupleTable.ABSENT ? EMPTY : buckets[number];
    }

    double meanBucketSize() {
        catchUp();
        return (double) entries / Math.max(1, keys.size());
    }

    /** A number that stands for the key from now on. */
    int numberOf(int[] key) {
        int known = keys.size();
        int number = keys.add(key);
        if (number == known) {
            if (number == buckets.length) {
                buckets = Arrays.copyOf(buckets, 2 * number);
            }
            buckets[number] = EMPTY;
        }
        return number;
    }

    /** The number of the atom's key, or {@link TupleTable#ABSENT} if it lacks the shape or the key has no number. */
    int findKeyOf(int atom) {
        return readKey(atom) ? keys.find(key) : TupleTable.ABSENT;
    }

    private void catchUp() {
        while (indexed < domain.visible()) {
            int atom = domain.atom(indexed++);
            if (readKey(atom)) {
                add(numberOf(key), atom);
            }
        }
    }

    private void add(int number, int atom) {
        int[] bucket = buckets[number];
        if (bucket[0] + 1 == bucket.length) {
            bucket = Arrays.copyOf(bucket, 2 * bucket.length);
            buckets[number] = bucket;
        }
        bucket[++bucket[0]] = atom;
        entries++;
    }

    private boolean readKey(int atom) {
        keyLength = 0;
        return readArguments(atom, 0) != MISFIT;
    }

    /** Returns where the shape goes on after the function's arguments. It nests no deeper than a rule's text. */
    private int readArguments(int function, int start) {
        int at = start;
        int arity = terms.arity(terms.symbolOf(function));
        for (int i = 0; i < arity && at != MISFIT; i++) {
            int argument = terms.argument(function, i);
            int item = shape[at++];
            if (item == KEY) {
                key[keyLength++] = argument;
            } else if (item != ANY) {
                at = terms.symbolOf(argument) == item ? readArguments(argument, at) : MISFIT;
            }
        }
        return at;
    }
}
