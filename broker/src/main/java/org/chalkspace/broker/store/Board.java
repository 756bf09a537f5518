package org.chalkspace.broker.store;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.function.Predicate;
import org.chalkspace.protocol.Assertion;
import org.chalkspace.protocol.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The assertions of a space at one version. A board never changes, and shares most of its memory with the next one, so
 * a slow reader or a snapshot can keep one without holding up commits.
 */
public final class Board {
    public static final Board EMPTY = new Board(new Page[] {Page.EMPTY, Page.EMPTY, Page.EMPTY}, 0);

    /** Breaks ties between assertions that are otherwise in no order. */
    public static final Comparator<Assertion> BY_KEY = Order::compareKeys;

    private static final List<Order> ORDERS = List.of(Order.values());

    /** One for each of {@link #ORDERS}. */
    private final Page[] roots;

    private final long size;

    private Board(Page[] roots, long size) {
        this.roots = roots;
        this.size = size;
    }

    public long size() {
        return size;
    }

    public Iterable<Assertion> find(Pattern pattern) {
        return () -> new Filtered<>(scan(roots, pattern), found -> pattern.matches(found.triple()));
    }

    /** Each assertion that matches any of the patterns and passes the test, once. It searches as it is read. */
    public Iterator<Assertion> find(PatternSet patterns, Predicate<Assertion> test) {
        Iterator<Pattern> remaining = patterns.members().iterator();
        return new Iterator<>() {
            private Iterator<Assertion> current = Collections.emptyIterator();

            @Override
            public boolean hasNext() {
                while (!current.hasNext() && remaining.hasNext()) {
                    Pattern pattern = remaining.next();
                    current = new Filtered<>(
                            scan(roots, pattern),
                            found -> pattern.equals(patterns.firstMatch(found.triple())) && test.test(found));
                }
                return current.hasNext();
            }

            @Override
            public Assertion next() {
                if (!hasNext()) {
                    throw new NoSuchElementException();
                }
                return current.next();
            }
        };
    }

    public Draft draft() {
        return new Draft(this);
    }

    private static Iterator<Assertion> scan(Page[] roots, Pattern pattern) {
        Order order = Order.serving(pattern);
        return roots[ORDERS.indexOf(order)].between(order.lowestRank(pattern), order.highestRank(pattern));
    }

    /** A board in the making, for one thread. */
    public static final class Draft {
        private final Page[] roots;
        private Object editor = new Object();
        private long size;

        private Draft(Board from) {
            roots = from.roots.clone();
            size = from.size;
        }

        /** The assertion with the probe's key. */
        public @Nullable Assertion get(Assertion probe) {
            return roots[0].get(ORDERS.get(0).rank(probe.triple()), probe);
        }

        public List<Assertion> find(Pattern pattern, Predicate<Assertion> test) {
            List<Assertion> found = new ArrayList<>();
            scan(roots, pattern).forEachRemaining(assertion -> {
                if (pattern.matches(assertion.triple()) && test.test(assertion)) {
                    found.add(assertion);
                }
            });
            return found;
        }

        /** Adds an assertion whose key is not taken. */
        public void add(Assertion assertion) {
            for (int i = 0; i < roots.length; i++) {
                roots[i] = roots[i].with(ORDERS.get(i).rank(assertion.triple()), assertion, editor);
            }
            size++;
        }

        /** Removes an assertion that is there. */
        public void remove(Assertion assertion) {
            for (int i = 0; i < roots.length; i++) {
                roots[i] = roots[i].without(ORDERS.get(i).rank(assertion.triple()), assertion, editor);
            }
            size--;
        }

        public Board toBoard() {
            editor = new Object();
            return new Board(roots.clone(), size);
        }
    }
}
