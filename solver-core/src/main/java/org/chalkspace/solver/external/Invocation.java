package org.chalkspace.solver.external;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.chalkspace.solver.ExternalSource;
import org.chalkspace.solver.Value;

/** One call as the source sees it, and what the source has said in it. */
final class Invocation implements ExternalSource.Call {
    final Set<List<Value>> certain = new LinkedHashSet<>();
    final Set<List<Value>> unknown = new LinkedHashSet<>();
    final List<Lesson> lessons = new ArrayList<>();

    private final Oracle oracle;
    private final int[] shown;
    private final byte[] state;

    /** The source sees the atoms with the indexes {@code shown}. */
    Invocation(Oracle oracle, int[] shown, byte[] state) {
        this.oracle = oracle;
        this.shown = shown;
        this.state = state;
    }

    @Override
    public List<Value> inputs() {
        return oracle.inputs();
    }

    @Override
    public List<Value.Function> trueAtoms(int input) {
        return atoms(input, Oracle.TRUE);
    }

    @Override
    public List<Value.Function> falseAtoms(int input) {
        return atoms(input, Oracle.FALSE);
    }

    @Override
    public List<Value.Function> unknownAtoms(int input) {
        return atoms(input, Oracle.UNKNOWN);
    }

    private List<Value.Function> atoms(int input, byte truth) {
        if (input < 0 || !oracle.traits().isPredicate(input)) {
            throw SourceException.noPredicate(input);
        }
        List<Value.Function> found = new ArrayList<>();
        for (int atom : shown) {
            if (state[atom] == truth && oracle.belongs(atom, input)) {
                found.add(oracle.atoms().get(atom));
            }
        }
        return found;
    }

    boolean isTotal() {
        return Arrays.stream(shown).noneMatch(atom -> state[atom] == Oracle.UNKNOWN);
    }

    @Override
    public List<List<Value>> askedTuples() {
        return oracle.asked();
    }

    @Override
    public void output(Value... tuple) {
        add(List.of(tuple), certain);
    }

    @Override
    public void outputUnknown(Value... tuple) {
        add(List.of(tuple), unknown);
    }

    private void add(List<Value> tuple, Set<List<Value>> tuples) {
        int outputs = oracle.source().outputs();
        if (tuple.size() != outputs) {
            throw new SourceException(
                    "it put out " + Oracle.print(tuple) + ", but declares tuples of length " + outputs);
        }
        tuples.add(tuple);
        if (tuples.size() > Oracle.MOST_TUPLES) {
            throw new SourceException("it put out more than " + Oracle.MOST_TUPLES + " tuples in one call");
        }
    }

    @Override
    public void learn(List<Value.Function> whenTrue, List<Value.Function> whenFalse, List<Value> tuple, boolean holds) {
        Set<Integer> condition = new TreeSet<>();
        for (Value.Function atom : whenTrue) {
            int index = oracle.indexOf(atom);
            if (index < 0) {
                // The atom is never true.
                return;
            }
            condition.add(index);
        }
        whenFalse.stream().map(oracle::indexOf).filter(index -> index >= 0).forEach(index -> condition.add(~index));
        lessons.add(new Lesson(List.copyOf(condition), List.copyOf(tuple), holds));
    }

    @Override
    public void warn(String message) {
        oracle.warn(message);
    }
}
