package org.chalkspace.solver.incremental;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.chalkspace.solver.Value;
import org.jspecify.annotations.Nullable;

/**
 * The present atoms of a table, by their subterms at some places. A place is a path of argument positions. Each atom
 * knows its position in its bucket, so it leaves in constant time.
 */
final class Index {
    private final List<List<Integer>> paths;
    private final int number;
    private final Map<Object, List<GroundAtom>> buckets = new HashMap<>();

    Index(List<List<Integer>> paths, int number) {
        this.paths = paths;
        this.number = number;
    }

    List<List<Integer>> paths() {
        return paths;
    }

    /** The atoms that have these values at the index's places. */
    List<GroundAtom> find(Value[] values) {
        return buckets.getOrDefault(key(values), List.of());
    }

    void add(GroundAtom atom) {
        Object key = keyOf(atom);
        if (key != null) {
            List<GroundAtom> bucket = buckets.computeIfAbsent(key, absent -> new ArrayList<>(1));
            if (atom.positions.length <= number) {
                atom.positions = Arrays.copyOf(atom.positions, number + 1);
            }
            atom.positions[number] = bucket.size();
            bucket.add(atom);
        }
    }

    void remove(GroundAtom atom) {
        Object key = keyOf(atom);
        if (key != null) {
            List<GroundAtom> bucket = requireNonNull(buckets.get(key));
            GroundAtom last = bucket.remove(bucket.size() - 1);
            if (last != atom) {
                last.positions[number] = atom.positions[number];
                bucket.set(atom.positions[number], last);
            } else if (bucket.isEmpty()) {
                buckets.remove(key);
            }
        }
    }

    /** Null if the atom has no subterm at one of the places. */
    private @Nullable Object keyOf(GroundAtom atom) {
        Value[] values = new Value[paths.size()];
        for (int i = 0; i < values.length; i++) {
            Value value = atom.value();
            for (int position : paths.get(i)) {
                if (!(value instanceof Value.Function function)
                        || position >= function.arguments().size()) {
                    return null;
                }
                value = function.arguments().get(position);
            }
            values[i] = value;
        }
        return key(values);
    }

    private static Object key(Value[] values) {
        return values.length == 1 ? values[0] : new Value.Function("", values);
    }
}
