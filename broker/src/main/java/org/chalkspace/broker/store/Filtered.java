package org.chalkspace.broker.store;

import static java.util.Objects.requireNonNull;

import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The items of an iterator that pass a test. Unlike a stream's iterator, it never reads ahead by more than one. */
final class Filtered<T> implements Iterator<T> {
    private final Iterator<T> items;
    private final Predicate<T> test;
    private @Nullable T next;

    Filtered(Iterator<T> items, Predicate<T> test) {
        this.items = items;
        this.test = test;
    }

    @Override
    public boolean hasNext() {
        while (next == null && items.hasNext()) {
            T item = items.next();
            next = test.test(item) ? item : null;
        }
        return next != null;
    }

    @Override
    public T next() {
        if (!hasNext()) {
            throw new NoSuchElementException();
        }
        T item = requireNonNull(next);
        next = null;
        return item;
    }
}
