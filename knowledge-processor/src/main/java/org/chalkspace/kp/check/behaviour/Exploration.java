package org.chalkspace.kp.check.behaviour;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Every order of steps in one story, up to a depth. States are found as they are asked for, the nearest first. */
final class Exploration {
    private static final int MOST_STATES = 20_000;

    private final Machine machine;
    private final Story story;
    private final int depth;
    private final List<State> states = new ArrayList<>();
    private final Map<State, List<Move>> routes = new HashMap<>();
    private final Map<State, List<Move>> moves = new HashMap<>();
    private int expanded;

    Exploration(Machine machine, Story story, int depth) {
        this.machine = machine;
        this.story = story;
        this.depth = depth;
        State first = State.of(story.start());
        if (isPossible(first)) {
            states.add(first);
            routes.put(first, List.of());
        }
    }

    Machine machine() {
        return machine;
    }

    /** The first result that a state gives. */
    <T> Optional<T> findFirst(Function<State, Optional<T>> test) {
        for (int i = 0; reaches(i); i++) {
            Optional<T> found = test.apply(states.get(i));
            if (found.isPresent()) {
                return found;
            }
        }
        return Optional.empty();
    }

    /** All states within the depth. There are none if the user's properties rule out the first board. */
    List<State> states() {
        reaches(Integer.MAX_VALUE);
        return states;
    }

    /** A shortest run to a state that has been found. */
    List<Move> routeTo(State state) {
        return requireNonNull(routes.get(state));
    }

    State first() {
        return State.of(story.start());
    }

    /** The sets' moves from any state. There are none if the sets are at rest. */
    List<Move> moves(State state) {
        if (moves.size() > MOST_STATES) {
            throw new Abandoned("one board leads to more than " + MOST_STATES + " states");
        }
        return moves.computeIfAbsent(
                state,
                key -> machine.actors().stream()
                        .flatMap(actor -> machine.moves(actor, state).stream())
                        .toList());
    }

    /** A shortest run of the sets from one state to one that passes the test, through the allowed states only. */
    Optional<List<Move>> path(State from, Predicate<State> allowed, Predicate<State> goal) {
        Map<State, List<Move>> reached = new HashMap<>(Map.of(from, List.of()));
        Deque<State> open = new ArrayDeque<>(List.of(from));
        while (!open.isEmpty()) {
            State state = open.remove();
            List<Move> run = requireNonNull(reached.get(state));
            if (goal.test(state)) {
                return Optional.of(run);
            }
            for (Move move : moves(state)) {
                if (allowed.test(move.after()) && reached.putIfAbsent(move.after(), then(run, List.of(move))) == null) {
                    open.add(move.after());
                }
            }
        }
        return Optional.empty();
    }

    static List<Move> then(List<Move> run, List<Move> more) {
        return Stream.concat(run.stream(), more.stream()).toList();
    }

    /** Finds states until there is one with this index, and returns whether there is. */
    private boolean reaches(int index) {
        while (index >= states.size() && expanded < states.size()) {
            State state = states.get(expanded++);
            List<Move> route = routeTo(state);
            if (route.size() < depth) {
                for (Move move : moves(state).isEmpty() ? change(state) : moves(state)) {
                    if (routes.putIfAbsent(move.after(), then(route, List.of(move))) == null) {
                        states.add(move.after());
                    }
                }
            }
        }
        return index < states.size();
    }

    private List<Move> change(State state) {
        return story
                .later()
                .filter(later -> !state.changed())
                .map(later -> state.afterChange(machine.domain().inputs(), later))
                .filter(this::isPossible)
                .map(after -> new Move(Optional.empty(), Set.of(), false, state, after))
                .stream()
                .toList();
    }

    private boolean isPossible(State state) {
        return !machine.verdicts(state).contains(Machine.IMPOSSIBLE);
    }
}
