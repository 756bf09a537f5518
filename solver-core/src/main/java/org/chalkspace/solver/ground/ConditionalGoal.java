package org.chalkspace.solver.ground;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.chalkspace.solver.nogood.IntList;

/**
 * A conditional literal in a body. The local variables that the condition shares with the literal make a key, and for
 * each key the literal must hold. If it has further variables, it need hold for only some of their values.
 */
final class ConditionalGoal extends NestedGoal {
    final List<Goal> premise;
    final List<Goal> consequence;
    final Pattern.Compound key;

    private final Workspace workspace;
    private final TupleTable tested;
    private final int[] globalValues;
    private final IntList literals = new IntList();

    ConditionalGoal(
            Workspace workspace, int[] globals, List<Goal> premise, List<Goal> consequence, Pattern.Compound key) {
        super(globals, both(premise, consequence));
        this.workspace = workspace;
        this.premise = premise;
        this.consequence = consequence;
        this.key = key;
        this.tested = new TupleTable(globals.length);
        this.globalValues = new int[globals.length];
    }

    private static List<Goal> both(List<Goal> premise, List<Goal> consequence) {
        List<Goal> both = new ArrayList<>(premise);
        both.addAll(consequence);
        return both;
    }

    @Override
    boolean isReady(BitSet bound) {
        return Slots.areIn(bound, variables);
    }

    @Override
    double cost(BitSet bound) {
        return LAST;
    }

    @Override
    Goal gather(Scope scope, Fixpoint fixpoint, List<Goal> others, BitSet bound) {
        return new RecursiveConditional(scope, fixpoint, this).start(others);
    }

    @Override
    Step step(BitSet bound) {
        return new Check();
    }

    private final class Check extends Step {
        private final Join premises = new Join(workspace, premise, variables, key.variables);
        private final Join consequences =
                new Join(workspace, consequence, Slots.union(variables, key.variables), Slots.NONE);

        @Override
        boolean first(int[] values) {
            int number = tested.add(Slots.read(variables, values, globalValues));
            if (number == literals.size()) {
                literals.add(instantiate(values).literal());
            }
            return offer(literals.get(number));
        }

        private Implications instantiate(int[] values) {
            Implications implications = new Implications(workspace);
            premises.run(values, (solution, condition) -> {
                if (!implications.isPossible()) {
                    return;
                }
                int term = key.evaluate(solution);
                if (implications.addPremise(term, condition)) {
                    consequences.run(solution, (unused, body) -> implications.addConsequence(term, body));
                }
            });
            return implications;
        }
    }
}
