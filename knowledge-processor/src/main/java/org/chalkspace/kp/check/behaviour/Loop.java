package org.chalkspace.kp.check.behaviour;

import static java.util.stream.Collectors.toSet;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import org.chalkspace.kp.check.report.Witness;
import org.chalkspace.kp.check.report.Wording;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.safety.Digraph;

/**
 * Can these rules, which feed back into themselves, go on for ever? They do if they go round a cycle that keeps no set
 * waiting, or if they drive a number past everything that it is compared with.
 */
record Loop(List<Clause> roots) implements Question {
    /** How often each set gets to step before a number that still grows is taken to have run away. */
    private static final int RUNAWAY_ROUNDS = 24;

    private static final int RUNAWAY_MOVES_SHOWN = 4;

    /**
     * Rules that make no new values run out of things to do if they only insert, or only delete, or if more facts never
     * take a result from them or from the rules that they depend on.
     */
    boolean isPossible(Dependencies dependencies) {
        Set<Action> actions = roots.stream()
                .flatMap(clause -> clause.writes().stream())
                .map(Clause.Write::action)
                .collect(toSet());
        return computes()
                || ((actions.contains(Action.HOLD) || actions.size() > 1)
                        && !dependencies.closure(roots).stream().allMatch(Clause::isMonotone));
    }

    private boolean computes() {
        return roots.stream().anyMatch(Clause::computes);
    }

    @Override
    public String describe() {
        return "loops of "
                + Wording.list(roots.stream()
                        .map(clause -> clause.actor().name())
                        .distinct()
                        .toList());
    }

    @Override
    public List<Value.Function> goal() {
        return List.of(Question.seek("loop"));
    }

    @Override
    public Optional<List<Value.Function>> hunch() {
        return computes() ? Optional.of(List.of(Question.seek("runaway"))) : Optional.empty();
    }

    @Override
    public int fewestSteps() {
        return 4;
    }

    @Override
    public Optional<Fault> find(Exploration exploration, Wording wording) {
        for (Set<State> knot : knots(exploration)) {
            Optional<List<Move>> cycle = fairCycle(exploration, knot);
            if (cycle.isPresent()) {
                return Optional.of(
                        round(exploration, exploration.routeTo(knot.iterator().next()), cycle.get(), wording));
            }
        }
        return computes()
                ? exploration.states().stream()
                        .filter(state -> exploration.routeTo(state).isEmpty() || isJustChanged(exploration, state))
                        .flatMap(state -> runaway(exploration, state, wording).stream())
                        .findFirst()
                : Optional.empty();
    }

    private static boolean isJustChanged(Exploration exploration, State state) {
        List<Move> route = exploration.routeTo(state);
        return route.get(route.size() - 1).actor().isEmpty();
    }

    /** The groups of states that lead to one another, the nearest first. */
    private static List<Set<State>> knots(Exploration exploration) {
        List<State> states = exploration.states();
        Map<State, Integer> numbers = new HashMap<>();
        states.forEach(state -> numbers.put(state, numbers.size()));
        Digraph graph = new Digraph(states.size());
        for (int i = 0; i < states.size(); i++) {
            for (Move move : exploration.moves(states.get(i))) {
                graph.addEdge(i, numbers.getOrDefault(move.after(), i));
            }
        }
        int[] component = graph.components();
        Map<Integer, Set<State>> knots = new LinkedHashMap<>();
        for (int i = 0; i < states.size(); i++) {
            knots.computeIfAbsent(component[i], key -> new LinkedHashSet<>()).add(states.get(i));
        }
        return knots.values().stream().filter(knot -> knot.size() > 1).toList();
    }

    /** A cycle from the knot's nearest state in which each set steps, or at some point has nothing to do. */
    private static Optional<List<Move>> fairCycle(Exploration exploration, Set<State> knot) {
        State start = knot.iterator().next();
        List<Move> cycle = new ArrayList<>();
        cycle.add(exploration.moves(start).stream()
                .filter(move -> knot.contains(move.after()))
                .findFirst()
                .orElseThrow());
        for (Actor actor : exploration.machine().actors()) {
            Function<State, List<Move>> own = state -> exploration.moves(state).stream()
                    .filter(move -> move.actor().equals(Optional.of(actor)))
                    .toList();
            if (cycle.stream()
                    .anyMatch(move -> move.actor().equals(Optional.of(actor))
                            || own.apply(move.before()).isEmpty())) {
                continue;
            }
            Function<State, Optional<Move>> within = state -> own.apply(state).stream()
                    .filter(move -> knot.contains(move.after()))
                    .findFirst();
            Optional<List<Move>> way = exploration.path(
                    end(cycle),
                    knot::contains,
                    state -> own.apply(state).isEmpty() || within.apply(state).isPresent());
            if (way.isEmpty()) {
                return Optional.empty();
            }
            cycle.addAll(way.get());
            within.apply(end(cycle)).ifPresent(cycle::add);
        }
        cycle.addAll(exploration.path(end(cycle), knot::contains, start::equals).orElseThrow());
        return Optional.of(cycle);
    }

    private static Fault round(Exploration exploration, List<Move> route, List<Move> cycle, Wording wording) {
        Value.Function flipped = cycle.stream()
                .flatMap(move -> move.changes(exploration.machine().slice()).stream())
                .map(Witness.Change::atom)
                .min(Comparator.naturalOrder())
                .orElseThrow();
        return new Fault(
                "loop",
                neverSettle(cycle) + wording.of(flipped) + " comes and goes for ever",
                exploration.machine().explain(cycle),
                Exploration.then(route, cycle),
                route.size(),
                OptionalInt.of(route.size()));
    }

    /** Lets the sets take turns far past the bound, to see whether they come round, or keep making new values. */
    private static Optional<Fault> runaway(Exploration exploration, State start, Wording wording) {
        Machine machine = exploration.machine();
        List<Move> route = exploration.routeTo(start);
        List<Move> run = new ArrayList<>();
        Map<State, Integer> roundStarts = new HashMap<>();
        int lastRound = 0;
        for (State state = start; roundStarts.size() < RUNAWAY_ROUNDS; state = end(run)) {
            Integer earlier = roundStarts.putIfAbsent(state, run.size());
            if (earlier != null) {
                List<Move> lead = Exploration.then(route, run.subList(0, earlier));
                return Optional.of(round(exploration, lead, run.subList(earlier, run.size()), wording));
            }
            lastRound = run.size();
            for (Actor actor : machine.actors()) {
                machine.moves(actor, run.isEmpty() ? start : end(run)).stream()
                        .findFirst()
                        .ifPresent(run::add);
            }
            if (run.size() == lastRound) {
                return Optional.empty();
            }
        }
        List<Move> movers = run.subList(lastRound, run.size());
        return newestBeyond(machine.domain(), run.subList(0, lastRound), movers)
                .map(atom -> new Fault(
                        "loop",
                        neverSettle(movers) + "new values keep coming, and step " + (route.size() + run.size())
                                + " has reached " + wording.of(atom),
                        machine.explain(movers),
                        Exploration.then(route, run.subList(0, RUNAWAY_MOVES_SHOWN)),
                        route.size(),
                        OptionalInt.empty()));
    }

    private static Optional<Value.Function> newestBeyond(Domain domain, List<Move> earlier, List<Move> latest) {
        return latest.stream()
                .flatMap(move -> move.effective().stream()
                        .map(Actions::target)
                        .filter(atom -> domain.isBeyond(move.actor().orElseThrow(), atom)))
                .filter(atom -> earlier.stream().noneMatch(move -> move.after().has(atom)))
                .findFirst();
    }

    private static State end(List<Move> run) {
        return run.get(run.size() - 1).after();
    }

    private static String neverSettle(List<Move> moves) {
        List<String> names = moves.stream()
                .map(move -> move.actor().orElseThrow().name())
                .distinct()
                .sorted()
                .toList();
        return Wording.list(names) + (names.size() == 1 ? " never settles: " : " never settle: ");
    }
}
