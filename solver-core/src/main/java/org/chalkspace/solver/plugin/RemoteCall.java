package org.chalkspace.solver.plugin;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.chalkspace.solver.ExternalSource;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.external.SourceException;

/** A call as a jar's source sees it in its own process. */
final class RemoteCall implements ExternalSource.Call {
    private record Atoms(
            List<Value.Function> whichHold, List<Value.Function> whichFail, List<Value.Function> undecided) {}

    private record Nogood(
            List<Value.Function> whenTrue, List<Value.Function> whenFalse, List<Value> tuple, boolean holds) {}

    private final List<Value> inputs;
    private final List<List<Value>> asked;
    private final Map<Integer, Atoms> atoms = new HashMap<>();
    private final List<List<Value>> certain = new ArrayList<>();
    private final List<List<Value>> unknown = new ArrayList<>();
    private final List<Nogood> nogoods = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();

    /** Reads the request from its inputs on. */
    RemoteCall(ExternalSource source, Frame request, List<Value.Function> numbered) {
        Supplier<List<Value.Function>> next = () -> List.copyOf(request.getList(() -> numbered.get(request.getInt())));
        inputs = List.copyOf(request.getValues());
        asked = next.get().stream().map(Value.Function::arguments).toList();
        for (int input = 0; input < source.inputs().size(); input++) {
            if (source.inputs().get(input) == ExternalSource.Input.PREDICATE) {
                atoms.put(input, new Atoms(next.get(), next.get(), next.get()));
            }
        }
    }

    Frame answer() {
        Frame answer = new Frame().putInt(Frame.OK);
        return answer.putList(certain, answer::putValues)
                .putList(unknown, answer::putValues)
                .putList(
                        nogoods,
                        nogood -> answer.putValues(nogood.whenTrue())
                                .putValues(nogood.whenFalse())
                                .putValues(nogood.tuple())
                                .putInt(nogood.holds() ? 1 : 0))
                .putList(warnings, answer::putText);
    }

    private Atoms atomsOf(int input) {
        Atoms found = atoms.get(input);
        if (found == null) {
            throw SourceException.noPredicate(input);
        }
        return found;
    }

    @Override
    public List<Value> inputs() {
        return inputs;
    }

    @Override
    public List<Value.Function> trueAtoms(int input) {
        return atomsOf(input).whichHold();
    }

    @Override
    public List<Value.Function> falseAtoms(int input) {
        return atomsOf(input).whichFail();
    }

    @Override
    public List<Value.Function> unknownAtoms(int input) {
        return atomsOf(input).undecided();
    }

    @Override
    public List<List<Value>> askedTuples() {
        return asked;
    }

    @Override
    public void output(Value... tuple) {
        certain.add(List.of(tuple));
    }

    @Override
    public void outputUnknown(Value... tuple) {
        unknown.add(List.of(tuple));
    }

    @Override
    public void learn(List<Value.Function> whenTrue, List<Value.Function> whenFalse, List<Value> tuple, boolean holds) {
        nogoods.add(new Nogood(List.copyOf(whenTrue), List.copyOf(whenFalse), List.copyOf(tuple), holds));
    }

    @Override
    public void warn(String message) {
        warnings.add(message);
    }
}
