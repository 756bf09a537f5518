package org.chalkspace.solver.incremental;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A point in a join, and the moves that may come next. Where there are several, the join takes the one with the fewest
 * candidates under the binding at hand, so no statistics can go stale. Points are made when they are first reached.
 */
final class Plan {
    /**
     * Meeting one goal.
     *
     * @param fresh the slots that it binds
     * @param index for a match with free slots, where to look it up by {@code key}
     */
    record Move(
            int place,
            Goal goal,
            List<Integer> fresh,
            @Nullable Index index,
            List<Expression> key,
            Plan next) {}

    private final List<Goal> goals;
    private final BitSet done;
    private final BitSet bound = new BitSet();
    private final Map<BitSet, Plan> points;
    private @Nullable List<Move> moves;

    private Plan(List<Goal> goals, BitSet done, Map<BitSet, Plan> points) {
        this.goals = goals;
        this.done = done;
        this.points = points;
        done.stream().forEach(place -> bound.or(goals.get(place).slots()));
    }

    static Plan start(List<Goal> goals) {
        return new Plan(goals, new BitSet(), new HashMap<>());
    }

    /** The goals that some join can meet, in their own order. */
    static List<Goal> reachable(List<Goal> goals) {
        Plan plan = start(goals);
        for (List<Integer> next = plan.choices(); !next.isEmpty(); next = plan.choices()) {
            plan = plan.after(next.get(0));
        }
        return plan.done.stream().mapToObj(goals::get).toList();
    }

    static BitSet slotsOf(List<Goal> goals) {
        var slots = new BitSet();
        goals.forEach(goal -> slots.or(goal.slots()));
        return slots;
    }

    Plan after(int place) {
        var more = (BitSet) done.clone();
        more.set(place);
        return points.computeIfAbsent(more, key -> new Plan(goals, key, points));
    }

    boolean isComplete() {
        return done.nextClearBit(0) >= goals.size();
    }

    boolean isBound(Expression expression) {
        return Goal.covers(bound, expression.slots());
    }

    List<Move> moves() {
        if (moves == null) {
            moves = choices().stream().map(this::move).toList();
        }
        return moves;
    }

    private List<Integer> choices() {
        List<Integer> left = IntStream.range(0, goals.size())
                .filter(place -> !done.get(place))
                .boxed()
                .toList();
        // Arithmetic waits for the other checks, which may be there to keep it defined.
        Optional<Integer> determined = left.stream()
                .filter(place -> goals.get(place).isDetermined(bound))
                .min(Comparator.comparing(place -> goals.get(place) instanceof Goal.Compute));
        if (determined.isPresent()) {
            return List.of(determined.get());
        }
        List<Integer> possible = left.stream()
                .filter(place -> goals.get(place) instanceof Goal.Match
                        || (goals.get(place) instanceof Goal.Range range && range.hasEnds(bound)))
                .toList();
        List<Integer> connected = possible.stream()
                .filter(place -> goals.get(place).slots().intersects(bound))
                .toList();
        return connected.isEmpty() ? possible : connected;
    }

    private Move move(int place) {
        Goal goal = goals.get(place);
        BitSet free = goal.slots();
        free.andNot(bound);
        List<Integer> fresh = free.stream().boxed().toList();
        if (goal instanceof Goal.Match match && !fresh.isEmpty()) {
            List<List<Integer>> paths = new ArrayList<>();
            List<Expression> key = new ArrayList<>();
            findKnownParts(match.pattern(), List.of(), paths, key);
            return new Move(place, goal, fresh, match.table().index(paths), key, after(place));
        }
        // The key is the side that can be evaluated, if the goal has two.
        List<Expression> key = goal instanceof Goal.Unify unify
                ? List.of(isBound(unify.left()) ? unify.left() : unify.right())
                : goal instanceof Goal.Compute compute && isBound(compute.formula())
                        ? List.of(compute.formula())
                        : List.of();
        return new Move(place, goal, fresh, null, key, after(place));
    }

    private void findKnownParts(Expression part, List<Integer> path, List<List<Integer>> paths, List<Expression> key) {
        if (isBound(part)) {
            paths.add(path);
            key.add(part);
        } else if (part instanceof Expression.Compound compound) {
            for (int i = 0; i < compound.arguments().size(); i++) {
                List<Integer> deeper = new ArrayList<>(path);
                deeper.add(i);
                findKnownParts(compound.arguments().get(i), List.copyOf(deeper), paths, key);
            }
        }
    }
}
