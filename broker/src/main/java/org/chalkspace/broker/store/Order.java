package org.chalkspace.broker.store;

import java.util.Arrays;
import org.chalkspace.protocol.Assertion;
import org.chalkspace.protocol.Pattern;
import org.chalkspace.protocol.Term;
import org.chalkspace.protocol.Triple;
import org.jspecify.annotations.Nullable;

/**
 * An order of assertions in which all that match a pattern lie close together.
 *
 * <p>An assertion's rank packs hashes of its three terms into one number, so a search compares numbers in flat arrays
 * and needs no dictionary of terms. Terms whose hashes collide share a range, which readers filter.
 */
enum Order {
    SPO,
    POS,
    OSP;

    private static final int FIRST_BITS = 23;
    private static final int LATER_BITS = 20;

    /** The order in which the pattern's terms come before its wildcards. */
    static Order serving(Pattern pattern) {
        if (pattern.predicate() != null) {
            return pattern.subject() != null ? SPO : POS;
        }
        return pattern.object() != null ? OSP : SPO;
    }

    long rank(Triple triple) {
        return rank(triple.subject(), triple.predicate(), triple.object(), 0);
    }

    long lowestRank(Pattern pattern) {
        return rank(pattern.subject(), pattern.predicate(), pattern.object(), 0);
    }

    long highestRank(Pattern pattern) {
        return rank(pattern.subject(), pattern.predicate(), pattern.object(), -1);
    }

    private long rank(@Nullable Term subject, @Nullable Term predicate, @Nullable Term object, long wildcard) {
        long s = subject == null ? wildcard : scatter(subject);
        long p = predicate == null ? wildcard : scatter(predicate);
        long o = object == null ? wildcard : scatter(object);
        return switch (this) {
            case SPO -> pack(s, p, o);
            case POS -> pack(p, o, s);
            case OSP -> pack(o, s, p);
        };
    }

    private static long scatter(Term term) {
        return term.hashCode() * 0x9E3779B97F4A7C15L;
    }

    private static long pack(long first, long second, long third) {
        return (first >>> (Long.SIZE - FIRST_BITS)) << (2 * LATER_BITS)
                | (second >>> (Long.SIZE - LATER_BITS)) << LATER_BITS
                | third >>> (Long.SIZE - LATER_BITS);
    }

    /** A total order of keys, for assertions of equal rank. */
    static int compareKeys(Assertion a, Assertion b) {
        int order = compare(a.triple().subject(), b.triple().subject());
        order = order != 0 ? order : compare(a.triple().predicate(), b.triple().predicate());
        order = order != 0 ? order : compare(a.triple().object(), b.triple().object());
        order = order != 0 ? order : a.owner().name().compareTo(b.owner().name());
        order = order != 0 ? order : Boolean.compare(a.held(), b.held());
        return order != 0 || a.route().equals(b.route())
                ? order
                : Arrays.compare(a.route().toArray(new String[0]), b.route().toArray(new String[0]));
    }

    private static int compare(Term a, Term b) {
        if (a.equals(b)) {
            return 0;
        }
        int order = Integer.compare(a.hashCode(), b.hashCode());
        return order != 0 ? order : a.toString().compareTo(b.toString());
    }
}
