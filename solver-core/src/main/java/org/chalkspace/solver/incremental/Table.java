package org.chalkspace.solver.incremental;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.chalkspace.solver.Value;

/** The atoms of one predicate: those that are present, and those that some instance refers to. */
final class Table {
    final int number;
    final boolean isOutput;
    final Map<Value.Function, GroundAtom> atoms = new HashMap<>();

    /** What a new atom sets off, stratum by stratum. */
    final Map<Integer, List<Trigger>> triggers = new TreeMap<>();

    /** Whether it has the requests of an external atom, or the atoms that one reads. */
    boolean concernsCalls;

    boolean standsForDisjunction;
    boolean open;
    int stratum;

    private final List<Index> indexes = new ArrayList<>();

    Table(int number, boolean isOutput) {
        this.number = number;
        this.isOutput = isOutput;
    }

    GroundAtom intern(Value.Function value) {
        return atoms.computeIfAbsent(value, key -> new GroundAtom(key, this));
    }

    /** The index on these places, which is built when it is first asked for. */
    Index index(List<List<Integer>> paths) {
        for (Index index : indexes) {
            if (index.paths().equals(paths)) {
                return index;
            }
        }
        var index = new Index(paths, indexes.size());
        indexes.add(index);
        atoms.values().stream().filter(GroundAtom::isPresent).forEach(index::add);
        return index;
    }

    void enter(GroundAtom atom) {
        for (Index index : indexes) {
            index.add(atom);
        }
    }

    void leave(GroundAtom atom) {
        for (Index index : indexes) {
            index.remove(atom);
        }
    }
}
