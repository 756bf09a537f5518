package org.chalkspace.kp.check.behaviour;

import static java.util.stream.Collectors.toSet;

import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.chalkspace.kp.check.report.Cited;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.incremental.Leaning;
import org.chalkspace.solver.incremental.Session;
import org.chalkspace.solver.incremental.SessionOptions;
import org.chalkspace.solver.incremental.Step;
import org.chalkspace.solver.syntax.Signature;
import org.chalkspace.solver.syntax.Statement;

/** Gives one actor's answers in any state, from the engine that a KP steps. */
final class Stepper {
    private static final Duration SEARCH_TIME = Duration.ofSeconds(10);

    private final Actor actor;
    private final List<Clause> clauses;
    private final List<Shape> reads;
    private final BooleanSupplier stop;
    private final Session session;
    private final Set<Value.Function> outputs = new HashSet<>();
    private final Map<Set<Value.Function>, List<Set<Value.Function>>> known = new HashMap<>();

    /** A choice depends on the whole state. Remembering it also makes a story go the same way each time. */
    private final Map<State, List<Set<Value.Function>>> chosen = new HashMap<>();

    /** The outputs that have been open to choice in some state, and those that were in the last step. */
    private final Set<Value.Function> everOpen = new LinkedHashSet<>();

    private final Set<Value.Function> open = new TreeSet<>();
    private Set<Value.Function> facts = Set.of();
    private Leaning leaning = output -> Leaning.Wish.EITHER;

    /** Reports the atoms of the predicates that pass {@code isOutput}. */
    Stepper(Actor actor, List<Clause> clauses, Predicate<Signature> isOutput, BooleanSupplier stop) {
        this.actor = actor;
        this.clauses = clauses;
        this.stop = stop;
        this.reads = clauses.stream()
                .flatMap(clause -> clause.reads().stream())
                .distinct()
                .toList();
        Set<Signature> reported = clauses.stream()
                .flatMap(clause -> clause.derives().stream())
                .map(Shape::predicate)
                .filter(isOutput)
                .collect(toSet());
        this.session = new Session(
                actor.party()
                        .normal()
                        .withRules(clauses.stream().map(Clause::rule).toList()),
                SessionOptions.reporting(reported).withLeaning(this::lean).withCancelled(stop));
    }

    /**
     * The outputs of the answers that a KP might take, with the one that it does take first. There are none if the
     * rules have no answer, and only one if that can leave the board as it is.
     */
    List<Set<Value.Function>> answers(State state) {
        Set<Value.Function> seen = relevant(state);
        if (actor.chooses()) {
            return chosen.computeIfAbsent(state, key -> choices(state, seen));
        }
        return known.computeIfAbsent(seen, key -> solve(seen).stream().toList());
    }

    /** The rules that derive an output in a state. If it is a matter of choice, all those that could. */
    List<Cited> explain(State state, Value.Function output) {
        Set<Statement> fired = new HashSet<>();
        if (!actor.chooses() && solve(relevant(state)).isPresent()) {
            session.find(output)
                    .ifPresent(claim -> claim.inferences().forEach(inference -> fired.add(inference.rule())));
        }
        return clauses.stream()
                .filter(clause -> clause.derives().stream().anyMatch(head -> head.matches(output)))
                .filter(clause ->
                        fired.isEmpty() || fired.contains(clause.rule().origin()))
                .map(Clause::cite)
                .toList();
    }

    private Set<Value.Function> relevant(State state) {
        Set<Value.Function> seen = state.seenBy(actor);
        seen.removeIf(
                fact -> !(actor.senses(Signature.of(fact)) || Signature.of(fact).equals(Actor.HELD))
                        || reads.stream().noneMatch(read -> read.matches(fact)));
        return seen;
    }

    /** The answer that the engine takes, and for each output that was open, a best answer that differs in it. */
    private List<Set<Value.Function>> choices(State state, Set<Value.Function> seen) {
        Leaning calm = output -> calm(state, output);
        Set<Value.Function> taken = choose(seen, calm, everOpen).orElse(null);
        if (taken == null) {
            return List.of();
        }
        Set<Set<Value.Function>> answers = new LinkedHashSet<>(List.of(taken));
        for (Value.Function output : grants(calm, taken) ? List.<Value.Function>of() : List.copyOf(open)) {
            Leaning.Wish opposite = taken.contains(output) ? Leaning.Wish.FALSE : Leaning.Wish.TRUE;
            Optional<Set<Value.Function>> other =
                    choose(seen, each -> each.equals(output) ? opposite : Leaning.Wish.EITHER, Set.of(output));
            // Only the output's own part was solved again. If that part could stay as it was, a KP leaves it.
            if (other.isPresent() && !grants(calm, taken)) {
                answers.add(other.get());
            }
            choose(seen, each -> taken.contains(each) ? Leaning.Wish.TRUE : Leaning.Wish.FALSE, Set.of(output));
        }
        return List.copyOf(answers);
    }

    private Optional<Set<Value.Function>> choose(Set<Value.Function> seen, Leaning wishes, Set<Value.Function> anew) {
        leaning = wishes;
        open.clear();
        anew.forEach(session::reconsider);
        return solve(seen);
    }

    private Leaning.Wish lean(Value.Function output) {
        everOpen.add(output);
        open.add(output);
        return leaning.toward(output);
    }

    /** Whether an answer grants every wish about the outputs that the last step chose. */
    private boolean grants(Leaning wishes, Set<Value.Function> answer) {
        return open.stream()
                .noneMatch(output ->
                        wishes.toward(output) == (answer.contains(output) ? Leaning.Wish.FALSE : Leaning.Wish.TRUE));
    }

    /** The wish that leaves the board as it is. */
    private Leaning.Wish calm(State state, Value.Function output) {
        Value.Function target = Actions.target(output);
        return switch (actor.action(Signature.of(output)).orElseThrow()) {
            case HOLD -> state.heldBy(actor).contains(target) ? Leaning.Wish.TRUE : Leaning.Wish.FALSE;
            case INSERT -> state.given().contains(target) ? Leaning.Wish.EITHER : Leaning.Wish.FALSE;
            case DELETE -> state.given().contains(target) ? Leaning.Wish.FALSE : Leaning.Wish.EITHER;
        };
    }

    private Optional<Set<Value.Function>> solve(Set<Value.Function> seen) {
        facts.stream().filter(fact -> !seen.contains(fact)).forEach(session::remove);
        seen.stream().filter(fact -> !facts.contains(fact)).sorted().forEach(session::add);
        facts = seen;
        Step step = session.step(SEARCH_TIME);
        if (stop.getAsBoolean()) {
            throw Abandoned.outOfTime();
        }
        if (step instanceof Step.NoAnswer) {
            return Optional.empty();
        }
        if (step instanceof Step.Solved solved && solved.unproved().isEmpty()) {
            solved.removed().forEach(outputs::remove);
            outputs.addAll(solved.added());
            return Optional.of(Set.copyOf(outputs));
        }
        throw new Abandoned(
                step instanceof Step.Failed failed
                        ? "a step of " + actor.name() + " fails: "
                                + failed.cause().summary()
                        : "a step of " + actor.name() + " takes too long");
    }
}
