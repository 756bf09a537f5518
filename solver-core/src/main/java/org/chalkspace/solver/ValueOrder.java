package org.chalkspace.solver;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** The total order of values. */
final class ValueOrder {
    private ValueOrder() {}

    static int compare(Value left, Value right) {
        int order = compareRoots(left, right);
        return order == 0 && left instanceof Value.Function first && right instanceof Value.Function second
                ? compareArguments(first.arguments(), second.arguments())
                : order;
    }

    /** Compares argument lists of one length. Only nested terms need a stack. */
    private static int compareArguments(List<Value> left, List<Value> right) {
        for (int i = 0; i < left.size(); i++) {
            Value first = left.get(i);
            int order = isCompound(first) ? compareNested(first, right.get(i)) : compareRoots(first, right.get(i));
            if (order != 0) {
                return order;
            }
        }
        return 0;
    }

    @SuppressWarnings("ReferenceEquality") // Skips shared subterms, of which there can be exponentially many.
    private static int compareNested(Value left, Value right) {
        Deque<Value> pairs = new ArrayDeque<>();
        pairs.push(right);
        pairs.push(left);
        while (!pairs.isEmpty()) {
            Value first = pairs.pop();
            Value second = pairs.pop();
            if (first == second) {
                continue;
            }
            int order = compareRoots(first, second);
            if (order != 0) {
                return order;
            }
            if (first instanceof Value.Function one && second instanceof Value.Function other) {
                for (int i = one.arguments().size() - 1; i >= 0; i--) {
                    pairs.push(other.arguments().get(i));
                    pairs.push(one.arguments().get(i));
                }
            }
        }
        return 0;
    }

    /** Compares everything but arguments. */
    private static int compareRoots(Value left, Value right) {
        if (left instanceof Value.Int first && right instanceof Value.Int second) {
            return Long.compare(first.value(), second.value());
        }
        int order = Integer.compare(rank(left), rank(right));
        if (order != 0 || left instanceof Value.Bound) {
            return order;
        }
        if (left instanceof Value.Function first) {
            return compareSignatures(first, (Value.Function) right);
        }
        if (left instanceof Value.Str first) {
            return compareCodePoints(first.text(), ((Value.Str) right).text());
        }
        if (left instanceof Value.Iri first) {
            return compareCodePoints(first.iri(), ((Value.Iri) right).iri());
        }
        return decimal(left).compareTo(decimal(right));
    }

    private static int rank(Value value) {
        if (value instanceof Value.Function function) {
            return function.arguments().isEmpty() ? 2 : 5;
        }
        if (value instanceof Value.Str) {
            return 3;
        }
        if (value instanceof Value.Iri) {
            return 4;
        }
        if (value instanceof Value.Bound) {
            return value.equals(Value.Bound.INFIMUM) ? 0 : 6;
        }
        return 1;
    }

    private static int compareSignatures(Value.Function left, Value.Function right) {
        int order = Boolean.compare(left.negative(), right.negative());
        if (order == 0) {
            order = Integer.compare(left.arguments().size(), right.arguments().size());
        }
        if (order == 0) {
            order = compareCodePoints(left.name(), right.name());
        }
        if (order != 0) {
            return order;
        }
        Instant first = left.instant();
        Instant second = right.instant();
        return first != null && second != null
                ? first.compareTo(second)
                : Boolean.compare(first != null, second != null);
    }

    /** The order of UTF-8 bytes, which clingo uses. That of Java's strings differs on surrogates. */
    private static int compareCodePoints(String left, String right) {
        if (left.equals(right)) {
            return 0;
        }
        int shared = Math.min(left.length(), right.length());
        for (int i = 0; i < shared; i++) {
            char first = left.charAt(i);
            char second = right.charAt(i);
            if (first != second) {
                int order = Boolean.compare(Character.isSurrogate(first), Character.isSurrogate(second));
                return order != 0 ? order : Character.compare(first, second);
            }
        }
        return Integer.compare(left.length(), right.length());
    }

    private static boolean isCompound(Value value) {
        return value instanceof Value.Function function && !function.arguments().isEmpty();
    }

    private static BigDecimal decimal(Value number) {
        return number instanceof Value.Int whole ? BigDecimal.valueOf(whole.value()) : ((Value.Decimal) number).value();
    }
}
