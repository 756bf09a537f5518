package org.chalkspace.solver.incremental;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.chalkspace.solver.Value;
import org.jspecify.annotations.Nullable;

/**
 * Finds the bindings of a template in which one atom is the newest. Every instance has exactly one newest atom, so it
 * is found once, however late the join runs.
 */
final class Join {
    /** Receives what a join finds. */
    interface Sink {
        /** Both arrays are reused. {@code matched} has an atom at the place of each {@link Goal.Match}. */
        void found(Template template, @Nullable Value[] binding, @Nullable GroundAtom[] matched);

        /** Called for each candidate, so that a long join can be stopped. */
        void tick(Template template);
    }

    private final Trigger trigger;
    private final long newest;
    private final Evaluator evaluator;
    private final Sink sink;
    private final @Nullable Value[] binding;
    private final @Nullable GroundAtom[] matched;

    private Join(Trigger trigger, long newest, Evaluator evaluator, Sink sink) {
        this.trigger = trigger;
        this.newest = newest;
        this.evaluator = evaluator;
        this.sink = sink;
        this.binding = new Value[trigger.template().scope.size()];
        this.matched = new GroundAtom[trigger.template().goals.size()];
    }

    /** The atom is null for a template that matches none. */
    static void run(Trigger trigger, @Nullable GroundAtom atom, Evaluator evaluator, Sink sink) {
        var join = new Join(trigger, atom == null ? 0 : atom.stamp, evaluator, sink);
        if (atom != null) {
            if (!trigger.match().pattern().match(atom.value(), join.binding)) {
                return;
            }
            join.matched[trigger.goal()] = atom;
        }
        join.proceed(trigger.plan());
    }

    private void proceed(Plan plan) {
        sink.tick(trigger.template());
        if (plan.isComplete()) {
            sink.found(trigger.template(), binding, matched);
            return;
        }
        Plan.Move move = narrowest(plan.moves());
        if (move.goal() instanceof Goal.Match match) {
            for (GroundAtom atom : candidates(move, match)) {
                if (isOlder(atom, move) && match.pattern().match(atom.value(), binding)) {
                    matched[move.place()] = atom;
                    proceed(move.next());
                }
                unbind(move);
            }
        } else if (move.goal() instanceof Goal.Range range) {
            enumerate(move, range);
        } else {
            if (meets(move)) {
                proceed(move.next());
            }
            unbind(move);
        }
    }

    /** The newest atom may fill several goals; the first of them is the one that counts as its trigger. */
    private boolean isOlder(GroundAtom atom, Plan.Move move) {
        return atom.stamp < newest || (atom.stamp == newest && move.place() > trigger.goal());
    }

    private void unbind(Plan.Move move) {
        for (int i = 0; i < move.fresh().size(); i++) {
            binding[move.fresh().get(i)] = null;
        }
    }

    private Plan.Move narrowest(List<Plan.Move> moves) {
        Plan.Move best = moves.get(0);
        if (moves.size() > 1) {
            double least = Double.MAX_VALUE;
            for (int i = 0; i < moves.size() && least > 1; i++) {
                double breadth = breadth(moves.get(i));
                if (breadth < least) {
                    least = breadth;
                    best = moves.get(i);
                }
            }
        }
        return best;
    }

    private double breadth(Plan.Move move) {
        if (move.goal() instanceof Goal.Range range) {
            return evaluate(range.low()) instanceof Value.Int low && evaluate(range.high()) instanceof Value.Int high
                    ? (double) high.value() - (double) low.value() + 1
                    : 0;
        }
        return candidates(move, (Goal.Match) move.goal()).size();
    }

    private List<GroundAtom> candidates(Plan.Move move, Goal.Match match) {
        Index index = move.index();
        if (index == null) {
            GroundAtom atom = match.table().atoms.get(match.pattern().evaluate(binding, evaluator));
            return atom != null && atom.isPresent() ? List.of(atom) : List.of();
        }
        Value[] key = new Value[move.key().size()];
        for (int i = 0; i < key.length; i++) {
            key[i] = requireNonNull(evaluate(move.key().get(i)));
        }
        return index.find(key);
    }

    private void enumerate(Plan.Move move, Goal.Range range) {
        Value from = evaluate(range.low());
        Value to = evaluate(range.high());
        if (!(from instanceof Value.Int low && to instanceof Value.Int high)) {
            if (from != null && to != null) {
                evaluator.warnUndefined(range.span(), from, "..", to);
            }
        } else if (move.fresh().isEmpty()) {
            if (evaluate(range.member()) instanceof Value.Int member
                    && low.value() <= member.value()
                    && member.value() <= high.value()) {
                proceed(move.next());
            }
        } else {
            // The second test ends the loop if the member wraps round.
            for (long member = low.value(); member <= high.value() && member >= low.value(); member++) {
                binding[range.member().index()] = new Value.Int(member);
                proceed(move.next());
            }
            unbind(move);
        }
    }

    private boolean meets(Plan.Move move) {
        if (move.goal() instanceof Goal.Test test) {
            return test.holds(binding, evaluator);
        }
        if (move.goal() instanceof Goal.Unify unify) {
            Value value = requireNonNull(evaluate(move.key().get(0)));
            return unify.left().match(value, binding) && unify.right().match(value, binding);
        }
        var compute = (Goal.Compute) move.goal();
        if (!move.key().isEmpty()) {
            Value result = evaluate(compute.formula());
            return result != null && compute.result().match(result, binding);
        }
        Goal.Compute.Inverse inverse = requireNonNull(compute.inverse());
        Value undone = inverse.undo().apply(requireNonNull(evaluate(compute.result())));
        return undone != null && inverse.pattern().match(undone, binding);
    }

    private @Nullable Value evaluate(Expression expression) {
        return expression.evaluate(binding, evaluator);
    }
}
