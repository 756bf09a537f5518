package org.chalkspace.solver.ground;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.chalkspace.solver.nogood.IntList;
import org.chalkspace.solver.term.TermTable;

/**
 * Finds the ways to meet a list of goals, by backtracking in a loop.
 *
 * <p>It jumps back over steps that cannot matter. A step that fails at once sends it to the last step that bound one of
 * its variables. A solution sends it to the last step that bound a variable that shows in the ground rule.
 */
final class Join {
    /** Takes the solutions. */
    interface Sink {
        /** Takes one solution, and may change its {@code body}: the literals that are not certain. */
        void accept(int[] values, IntList body);
    }

    private final Monitor monitor;
    private final TermTable terms;
    private final Step[] steps;
    private final int[] afterFailure;
    private final int afterSolution;
    private final int afterCertainSolution;
    private final IntList body = new IntList();

    /**
     * Plans a join.
     *
     * @param given the variables that are bound before it runs
     * @param wanted the variables that the sink reads
     */
    Join(Workspace workspace, List<Goal> goals, int[] given, int[] wanted) {
        monitor = workspace.monitor;
        terms = workspace.terms;
        List<Goal> ordered = Planner.order(goals, given);
        steps = new Step[ordered.size()];
        afterFailure = new int[steps.length];
        BitSet bound = new BitSet();
        Slots.addTo(bound, given);
        Map<Integer, Integer> binders = new HashMap<>();
        int lastShowing = -1;
        for (int depth = 0; depth < steps.length; depth++) {
            Goal goal = ordered.get(depth);
            steps[depth] = goal.step(bound);
            afterFailure[depth] = lastBinder(goal.variables, binders);
            for (int slot : Slots.without(goal.variables, bound)) {
                binders.put(slot, depth);
                bound.set(slot);
            }
            if (!goal.isCertain()) {
                lastShowing = Math.max(lastShowing, lastBinder(goal.variables, binders));
            }
        }
        afterCertainSolution = lastBinder(wanted, binders);
        afterSolution = Math.max(lastShowing, afterCertainSolution);
    }

    private static int lastBinder(int[] slots, Map<Integer, Integer> binders) {
        int last = -1;
        for (int slot : slots) {
            last = Math.max(last, binders.getOrDefault(slot, -1));
        }
        return last;
    }

    void run(int[] values, Sink sink) {
        int depth = descend(0, values, sink);
        while (depth >= 0) {
            monitor.step();
            depth = steps[depth].next(values) ? descend(depth + 1, values, sink) : depth - 1;
        }
    }

    /** Takes the first way of each step from {@code start} on, and returns the step whose next way is due. */
    private int descend(int start, int[] values, Sink sink) {
        monitor.requireRoomForTerms(terms.size());
        for (int depth = start; depth < steps.length; depth++) {
            if (!steps[depth].first(values)) {
                return afterFailure[depth];
            }
        }
        body.clear();
        for (Step step : steps) {
            if (step.literal != Formulas.TRUE) {
                body.add(step.literal);
            }
        }
        int resume = body.isEmpty() ? afterCertainSolution : afterSolution;
        sink.accept(values, body);
        return resume;
    }
}
