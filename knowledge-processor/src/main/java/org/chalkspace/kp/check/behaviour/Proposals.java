package org.chalkspace.kp.check.behaviour;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.chalkspace.kp.check.report.Witness;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.ground.GroundOptions;
import org.chalkspace.solver.ground.Grounder;
import org.chalkspace.solver.ground.Grounding;
import org.chalkspace.solver.ground.GroundingStopped;
import org.chalkspace.solver.nogood.GroundProgram;
import org.chalkspace.solver.search.Model;
import org.chalkspace.solver.search.Search;
import org.chalkspace.solver.search.SearchOptions;
import org.chalkspace.solver.search.SearchResult;
import org.chalkspace.solver.syntax.ProgramException;
import org.chalkspace.solver.term.Comparisons;

/** The stories in which the solver finds a fault. */
final class Proposals {
    /** How a search through them ended. */
    enum End {
        ACCEPTED,
        EXHAUSTED,
        TOO_MANY_REFUSED,
        TOO_LARGE
    }

    private static final int MOST_REFUSED = 200;
    private static final long MOST_ATOMS = 1_000_000;

    /** A slice with a set that chooses has another way to be searched, so it gives up sooner. */
    private static final long MOST_ATOMS_WITH_CHOICE = 100_000;

    private static final Value.Function DISTURBED = new Value.Function("disturbed");

    private final Slice slice;
    private final Domain domain;
    private final List<Value.Function> facts;
    private final BooleanSupplier stop;

    Proposals(Slice slice, Domain domain, List<Value.Function> goal, BooleanSupplier stop) {
        this.slice = slice;
        this.domain = domain;
        this.facts = new ArrayList<>(goal);
        this.stop = stop;
        slice.actors().forEach(actor -> facts.add(new Value.Function("party", new Value.Str(actor.name()))));
        domain.slots().forEach(this::describe);
    }

    private void describe(Domain.Slot slot) {
        Value name = slot.atoms().get(0);
        for (Value.Function atom : slot.atoms()) {
            facts.add(new Value.Function("candidate", atom));
            facts.add(new Value.Function("slot", atom, name));
            if (slot.input()) {
                facts.add(new Value.Function("input", atom));
            }
        }
        if (slot.required()) {
            facts.add(new Value.Function("required", name));
        }
    }

    /**
     * Offers each story with a fault within {@code depth} steps, until one is accepted. A thing that is linked to
     * itself, such as a lamp that is its own room, makes a poor example, so stories without one are then offered too.
     */
    End offer(int depth, Predicate<Story> accept) {
        Grounding grounding = ground(depth).orElse(null);
        if (grounding == null) {
            return End.TOO_LARGE;
        }
        Map<Value.Function, Integer> start = numbers(grounding, "start");
        Map<Value.Function, Integer> later = numbers(grounding, "later");
        int disturbed = grounding.number(DISTURBED);
        int[] projection = Stream.of(start.values(), later.values(), List.of(disturbed))
                .flatMap(Collection::stream)
                .filter(number -> number > 0)
                .mapToInt(Integer::intValue)
                .toArray();
        GroundProgram program =
                grounding.program().toBuilder().project(projection).build();
        Predicate<Model> test = model -> accept.test(new Story(
                chosen(start, model),
                disturbed > 0 && model.holds(disturbed) ? Optional.of(chosen(later, model)) : Optional.empty()));
        End end = enumerate(program, new int[0], test);
        int[] noSelfLinks = Stream.concat(start.entrySet().stream(), later.entrySet().stream())
                .filter(atom -> isSelfLink(atom.getKey()) && atom.getValue() > 0)
                .mapToInt(atom -> -atom.getValue())
                .toArray();
        if (end == End.ACCEPTED && noSelfLinks.length > 0) {
            enumerate(program, noSelfLinks, test);
        }
        return end;
    }

    private End enumerate(GroundProgram program, int[] assumptions, Predicate<Model> accept) {
        List<Boolean> verdicts = new ArrayList<>();
        SearchResult result = new Search(
                        program, SearchOptions.DEFAULT.withProjected(true).withStop(stop))
                .assume(assumptions)
                .enumerate(model -> {
                    verdicts.add(accept.test(model));
                    return !verdicts.contains(true) && verdicts.size() < MOST_REFUSED;
                });
        if (verdicts.contains(true)) {
            return End.ACCEPTED;
        }
        if (result.interrupted()) {
            throw Abandoned.outOfTime();
        }
        return verdicts.size() < MOST_REFUSED ? End.EXHAUSTED : End.TOO_MANY_REFUSED;
    }

    private static boolean isSelfLink(Value.Function atom) {
        List<Value> parts = atom.arguments();
        return Witness.isTriple(atom) && parts.get(Shape.SUBJECT).equals(parts.get(Shape.OBJECT));
    }

    private Optional<Grounding> ground(int depth) {
        GroundOptions options = GroundOptions.DEFAULT
                .withComparisons(Comparisons.STRICT)
                .withLimit(slice.actors().stream().anyMatch(Actor::chooses) ? MOST_ATOMS_WITH_CHOICE : MOST_ATOMS)
                .withStop(stop);
        try {
            return Optional.of(Grounder.ground(Unrolling.of(slice, depth), facts, options));
        } catch (GroundingStopped stopped) {
            if (stopped.cancelled()) {
                throw Abandoned.outOfTime();
            }
            return Optional.empty();
        } catch (ProgramException overflow) {
            return Optional.empty();
        }
    }

    private Map<Value.Function, Integer> numbers(Grounding grounding, String predicate) {
        Map<Value.Function, Integer> numbers = new LinkedHashMap<>();
        domain.atoms().forEach(atom -> numbers.put(atom, grounding.number(new Value.Function(predicate, atom))));
        numbers.values().removeIf(number -> number == Grounding.ABSENT);
        return numbers;
    }

    private static Set<Value.Function> chosen(Map<Value.Function, Integer> numbers, Model model) {
        Set<Value.Function> chosen = new HashSet<>();
        numbers.forEach((atom, number) -> {
            if (number == Grounding.FACT || model.holds(number)) {
                chosen.add(atom);
            }
        });
        return chosen;
    }
}
