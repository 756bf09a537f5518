package org.chalkspace.solver.incremental;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.syntax.AggregateFunction;
import org.chalkspace.solver.term.Arithmetic;
import org.jspecify.annotations.Nullable;

/** The value of an aggregate over a set of tuples, each of which may be put in more than once. */
final class Tally {
    private final AggregateFunction function;
    private final Map<Value.Function, Integer> tuples = new HashMap<>();

    /** For a minimum or a maximum, how many tuples have each weight. */
    private final NavigableMap<Value, Integer> weights = new TreeMap<>();

    private BigDecimal sum = BigDecimal.ZERO;

    Tally(AggregateFunction function) {
        this.function = function;
    }

    /** Puts a tuple in once more, or takes it out once if {@code change} is -1. */
    void change(Value.Function tuple, int change) {
        Integer copies = tuples.merge(tuple, change, Tally::sumOrNone);
        boolean cameOrWent = change > 0 ? Objects.equals(copies, 1) : copies == null;
        if (cameOrWent && !isExtreme()) {
            sum = change > 0 ? sum.add(addend(tuple)) : sum.subtract(addend(tuple));
        } else if (cameOrWent && !tuple.arguments().isEmpty()) {
            weights.merge(tuple.arguments().get(0), change, Tally::sumOrNone);
        }
    }

    private static @Nullable Integer sumOrNone(int first, int second) {
        return first + second == 0 ? null : first + second;
    }

    private boolean isExtreme() {
        return function == AggregateFunction.MIN || function == AggregateFunction.MAX;
    }

    private BigDecimal addend(Value.Function tuple) {
        if (function == AggregateFunction.COUNT) {
            return BigDecimal.ONE;
        }
        if (tuple.arguments().isEmpty()
                || !Arithmetic.isNumber(tuple.arguments().get(0))) {
            return BigDecimal.ZERO;
        }
        BigDecimal weight = Arithmetic.toDecimal(tuple.arguments().get(0));
        return function == AggregateFunction.SUM_PLUS ? weight.max(BigDecimal.ZERO) : weight;
    }

    Value value() {
        return switch (function) {
            case MIN -> weights.isEmpty() ? Value.Bound.SUPREMUM : weights.firstKey();
            case MAX -> weights.isEmpty() ? Value.Bound.INFIMUM : weights.lastKey();
            default -> Value.number(sum);
        };
    }

    /** The values that this can have with any subset of the tuples put in, or null if there are more than the limit. */
    @Nullable
    Set<Value> valuesWithSomeOf(Set<Value.Function> others, long limit) {
        Value now = value();
        Set<Value> values = new LinkedHashSet<>(List.of(now));
        long count = tuples.size();
        for (Value.Function tuple : others) {
            if (tuples.containsKey(tuple)) {
                continue;
            }
            if (function == AggregateFunction.COUNT) {
                values.add(new Value.Int(++count));
            } else if (!isExtreme()) {
                BigDecimal addend = addend(tuple);
                List.copyOf(values)
                        .forEach(value -> values.add(
                                Value.number(Arithmetic.toDecimal(value).add(addend))));
            } else if (!tuple.arguments().isEmpty()
                    && (tuple.arguments().get(0).compareTo(now) < 0) == (function == AggregateFunction.MIN)) {
                values.add(tuple.arguments().get(0));
            }
            if (values.size() > limit) {
                return null;
            }
        }
        return values;
    }
}
