package org.chalkspace.kp.check.behaviour;

import static java.util.stream.Collectors.toSet;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chalkspace.kp.check.report.Witness;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.syntax.Atom;
import org.chalkspace.solver.syntax.Signature;
import org.chalkspace.solver.syntax.Span;
import org.chalkspace.solver.term.Arithmetic;

/**
 * The boards on which a slice is tried. A board is a choice of atoms that the slice reads, with at most one from each
 * slot, and with exactly one value of each clock that is read.
 */
final class Domain {
    static final Value SOME_INSTANT = new Value.Int(1_800_000_000);

    private static final int MOST_ATOMS = 50_000;
    private static final long[][] CLOCK_RANGES = {{1, 7}, {0, 23}, {0, 59}};

    /** Atoms that exclude one another. An input is a slot that the environment may change during a run. */
    record Slot(List<Value.Function> atoms, boolean required, boolean input) {}

    private final Sorts sorts;
    private final Samples samples;
    private final Set<Value.Function> atoms = new TreeSet<>();
    private final List<Slot> slots = new ArrayList<>();

    /**
     * Draws the atoms from the rules.
     *
     * @param allowed what a first board may have
     * @param changing whether the environment may change its inputs
     * @throws Abandoned if there are too many atoms
     */
    Domain(Slice slice, Vocabulary vocabulary, int things, Predicate<Value.Function> allowed, boolean changing) {
        this.sorts = new Sorts(slice);
        this.samples = new Samples(sorts, things);
        for (Clause clause : slice.clauses()) {
            clause.inputs().forEach(atom -> addInstances(clause.actor(), Shape.asTriple(atom)));
        }
        List<Shape> outputs = slice.outputs();
        atoms.removeIf(allowed.negate());
        Map<List<Value>, List<Value.Function>> groups = new LinkedHashMap<>();
        atoms.forEach(atom -> groups.computeIfAbsent(slotOf(atom, vocabulary), key -> new ArrayList<>())
                .add(atom));
        for (List<Value.Function> group : groups.values()) {
            Value.Function first = group.get(0);
            boolean written =
                    outputs.stream().anyMatch(output -> output.withAnyObject().matches(first));
            slots.add(new Slot(group, Witness.isTime(first), changing && !written));
        }
    }

    List<Slot> slots() {
        return slots;
    }

    Set<Value.Function> atoms() {
        return atoms;
    }

    Set<Value.Function> inputs() {
        return slots.stream()
                .filter(Slot::input)
                .flatMap(slot -> slot.atoms().stream())
                .collect(toSet());
    }

    /** The properties for which having one value at a time rules out some boards. */
    Set<Value> singleValued() {
        return slots.stream()
                .filter(slot -> slot.atoms().size() > 1 && !slot.required())
                .map(slot -> slot.atoms().get(0).arguments().get(Shape.PROPERTY))
                .collect(toSet());
    }

    /** Whether the atom has a number beyond all that its place can meet, so that no comparison is left to stop it. */
    boolean isBeyond(Actor writer, Value.Function atom) {
        Atom written = Atom.of(atom, Span.NONE);
        return IntStream.range(0, atom.arguments().size()).anyMatch(position -> {
            Value value = atom.arguments().get(position);
            Set<Integer> sides = samples.of(sorts.at(writer, written, position)).stream()
                    .filter(Arithmetic::isNumber)
                    .map(known -> Integer.signum(value.compareTo(known)))
                    .collect(toSet());
            return Arithmetic.isNumber(value) && (sides.equals(Set.of(1)) || sides.equals(Set.of(-1)));
        });
    }

    private static List<Value> slotOf(Value.Function atom, Vocabulary vocabulary) {
        if (Witness.isTime(atom)) {
            return List.of(new Value.Function(atom.name()));
        }
        return atom.arguments()
                .subList(0, vocabulary.isSingleValued(atom.arguments().get(Shape.PROPERTY)) ? 2 : 3);
    }

    private void addInstances(Actor actor, Atom atom) {
        Signature predicate = atom.signature();
        boolean time = predicate.equals(Actor.NOW) || predicate.equals(Actor.CLOCK);
        if (!time && !predicate.equals(Signature.TRIPLE)) {
            return;
        }
        List<List<Value>> instances = List.of(List.of());
        for (int i = 0; i < predicate.arity(); i++) {
            Value constant = Arithmetic.evaluate(atom.arguments().get(i));
            List<Value> values = constant == null || time ? samples.of(sorts.at(actor, atom, i)) : List.of(constant);
            instances = extend(instances, time ? times(values, predicate, i) : values);
        }
        instances.stream()
                .map(arguments -> new Value.Function(predicate.name(), arguments))
                .filter(instance -> time || Actions.isWritable(instance))
                .forEach(atoms::add);
    }

    private List<List<Value>> extend(List<List<Value>> instances, List<Value> values) {
        if (atoms.size() + (long) instances.size() * values.size() > MOST_ATOMS) {
            throw new Abandoned("a board could have more than " + MOST_ATOMS + " different triples");
        }
        return instances.stream()
                .flatMap(start -> values.stream()
                        .map(value ->
                                Stream.concat(start.stream(), Stream.of(value)).toList()))
                .toList();
    }

    /** The values that a clock can show. Its least is always among them. */
    private static List<Value> times(List<Value> values, Signature clock, int position) {
        boolean isClock = clock.equals(Actor.CLOCK);
        long least = isClock ? CLOCK_RANGES[position][0] : 0;
        long greatest = isClock ? CLOCK_RANGES[position][1] : Long.MAX_VALUE;
        return Stream.concat(Stream.of(isClock ? new Value.Int(least) : SOME_INSTANT), values.stream())
                .filter(value ->
                        value instanceof Value.Int number && number.value() >= least && number.value() <= greatest)
                .distinct()
                .toList();
    }
}
