package org.chalkspace.kp.check.behaviour;

import static java.util.stream.Collectors.toCollection;
import static java.util.stream.Collectors.toSet;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.chalkspace.kp.check.report.Witness;
import org.chalkspace.solver.Value;

/**
 * What the environment does in a run.
 *
 * @param later the inputs that it may once put in place of the first ones, while the sets are at rest
 */
record Story(Set<Value.Function> start, Optional<Set<Value.Function>> later) {
    /** The stories with one triple less, no change, or a lower number for a thing. The time always stays. */
    List<Story> simpler() {
        List<Story> simpler = new ArrayList<>();
        if (later.isPresent()) {
            simpler.add(new Story(start, Optional.empty()));
        }
        Set<Value.Function> atoms = new TreeSet<>(start);
        later.ifPresent(atoms::addAll);
        atoms.removeIf(Witness::isTime);
        for (Value.Function atom : atoms) {
            simpler.add(new Story(without(start, atom), later.map(inputs -> without(inputs, atom))));
        }
        Set<Value> parts =
                atoms.stream().flatMap(atom -> atom.arguments().stream()).collect(toCollection(TreeSet::new));
        for (Value part : parts) {
            Samples.previous(part)
                    .filter(previous -> !parts.contains(previous))
                    .ifPresent(previous -> simpler.add(new Story(
                            renamed(start, part, previous), later.map(inputs -> renamed(inputs, part, previous)))));
        }
        return simpler;
    }

    private static Set<Value.Function> renamed(Set<Value.Function> atoms, Value from, Value to) {
        return atoms.stream()
                .map(atom -> new Value.Function(
                        atom.name(),
                        atom.arguments().stream()
                                .map(part -> part.equals(from) ? to : part)
                                .toList()))
                .collect(toSet());
    }

    private static Set<Value.Function> without(Set<Value.Function> atoms, Value.Function atom) {
        return atoms.stream().filter(other -> !other.equals(atom)).collect(toSet());
    }
}
