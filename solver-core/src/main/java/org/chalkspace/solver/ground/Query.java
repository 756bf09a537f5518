package org.chalkspace.solver.ground;

import java.util.ArrayList;
import java.util.List;
import org.chalkspace.solver.nogood.IntList;
import org.chalkspace.solver.rewrite.NormalRule;
import org.jspecify.annotations.Nullable;

/**
 * Goals whose solutions go to a sink, each once, while the component's domains grow.
 *
 * <p>This is semi-naive evaluation. The first run sees what is visible at the start. Then each atom of an unfinished
 * domain has a variant of the join, in which it takes the new atoms and the ones before it take the old. Atoms
 * without variables need no variant: the first run waits for them, one at a time.
 */
final class Query extends Triggers.Waiter {
    private final Workspace workspace;
    private final NormalRule rule;
    private final List<Goal> goals;
    private final int[] wanted;
    private final Join.Sink sink;
    private final int[] values;

    /** The places of the goals whose domains can still grow. */
    private final IntList growing = new IntList();

    private int awaited;

    Query(Scope scope, List<Goal> goals, int[] wanted, Join.Sink sink) {
        this.workspace = scope.workspace();
        this.rule = scope.rule();
        this.goals = goals;
        this.wanted = wanted;
        this.sink = sink;
        this.values = scope.values();
    }

    void start() {
        resume();
    }

    @Override
    void resume() {
        for (; awaited < goals.size(); awaited++) {
            if (goals.get(awaited) instanceof AtomGoal atom && atom.variables.length == 0 && !atom.await(this)) {
                return;
            }
        }
        workspace.monitor.enter(rule);
        runFirst();
    }

    private void runFirst() {
        boolean hopeless = false;
        for (int place = 0; place < goals.size(); place++) {
            if (goals.get(place) instanceof AtomGoal atom) {
                hopeless |= atom.domain().visible() == 0;
                if (!atom.domain().isFinished() && atom.variables.length > 0) {
                    atom.watch(new Variant(growing.size()));
                    growing.add(place);
                }
            }
        }
        if (!hopeless) {
            new Join(workspace, goals, Slots.NONE, wanted).run(values, sink);
        }
    }

    private AtomGoal growingGoal(int index) {
        return (AtomGoal) goals.get(growing.get(index));
    }

    private final class Variant extends Triggers.Waiter {
        private final int fresh;
        private @Nullable Join join;
        private int plannedMagnitude;

        Variant(int fresh) {
            this.fresh = fresh;
        }

        @Override
        void resume() {
            int magnitude = 0;
            for (int i = 0; i < growing.size(); i++) {
                Domain domain = growingGoal(i).domain();
                int size = i < fresh ? domain.old() : domain.visible();
                if (size == 0) {
                    return;
                }
                magnitude += i == fresh ? 0 : Integer.numberOfLeadingZeros(size) / 2;
            }
            workspace.monitor.enter(rule);
            // The best order changes as the other domains grow.
            if (join == null || magnitude != plannedMagnitude) {
                join = plan();
                plannedMagnitude = magnitude;
            }
            join.run(values, sink);
        }

        private Join plan() {
            List<Goal> windowed = new ArrayList<>(goals);
            for (int i = 0; i < fresh; i++) {
                windowed.set(growing.get(i), growingGoal(i).within(AtomGoal.Window.OLD));
            }
            windowed.remove(growing.get(fresh));
            windowed.add(0, growingGoal(fresh).within(AtomGoal.Window.NEW));
            return new Join(workspace, windowed, Slots.NONE, wanted);
        }
    }
}
