package org.chalkspace.solver.ground;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.chalkspace.solver.rewrite.NormalRule;

/** A rule that is grounded by joining its goals. */
final class CompiledRule implements Task {
    /** What becomes of the solutions of the body. */
    interface Consequent {
        void declare(Dependencies dependencies);

        void start(Scope scope, Fixpoint fixpoint, List<Goal> body);
    }

    private final Scope scope;
    private final Consequent head;
    private final List<Goal> body;

    CompiledRule(Scope scope, Consequent head, List<Goal> body) {
        this.scope = scope;
        this.head = head;
        this.body = body;
    }

    @Override
    public NormalRule rule() {
        return scope.rule();
    }

    @Override
    public void declare(Dependencies dependencies) {
        head.declare(dependencies);
        for (Goal goal : body) {
            goal.declareReads(dependencies);
        }
    }

    @Override
    public void start(Fixpoint fixpoint) {
        List<Goal> goals = new ArrayList<>();
        List<NestedGoal> recursive = new ArrayList<>();
        for (Goal goal : body) {
            if (goal instanceof NestedGoal nested && nested.isRecursive()) {
                recursive.add(nested);
            } else {
                goals.add(goal);
            }
        }
        // One recursive aggregate may bind a variable that another needs.
        while (!recursive.isEmpty()) {
            BitSet bound = new BitSet();
            List<Goal> others = Planner.reachable(goals, bound);
            goals.add(takeReady(recursive, bound).gather(scope, fixpoint, others, bound));
        }
        head.start(scope, fixpoint, goals);
    }

    private static NestedGoal takeReady(List<NestedGoal> goals, BitSet bound) {
        for (int i = 0; i < goals.size(); i++) {
            if (goals.get(i).isReady(bound)) {
                return goals.remove(i);
            }
        }
        throw Planner.unsafe();
    }
}
