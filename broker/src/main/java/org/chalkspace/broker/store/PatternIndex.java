package org.chalkspace.broker.store;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.chalkspace.protocol.Pattern;
import org.chalkspace.protocol.Triple;

/** Finds who is interested in a triple, at a cost that those who are not add nothing to. */
public final class PatternIndex<T> {
    private final Map<Pattern, Set<T>> interested = new HashMap<>();
    private final int[] patternsOfShape = new int[Shape.COUNT];

    public void add(PatternSet patterns, T value) {
        for (Pattern pattern : patterns.members()) {
            interested
                    .computeIfAbsent(pattern, unused -> new LinkedHashSet<>(2))
                    .add(value);
            patternsOfShape[Shape.of(pattern)]++;
        }
    }

    public void remove(PatternSet patterns, T value) {
        for (Pattern pattern : patterns.members()) {
            interested.computeIfPresent(
                    pattern, (unused, values) -> values.remove(value) && values.isEmpty() ? null : values);
            patternsOfShape[Shape.of(pattern)]--;
        }
    }

    public boolean isEmpty() {
        return interested.isEmpty();
    }

    /** Visits a value once for each of its patterns that matches. */
    public void forEachMatch(Triple triple, Consumer<T> visitor) {
        for (int shape = 0; shape < Shape.COUNT; shape++) {
            if (patternsOfShape[shape] > 0) {
                interested.getOrDefault(Shape.matching(triple, shape), Set.of()).forEach(visitor);
            }
        }
    }
}
