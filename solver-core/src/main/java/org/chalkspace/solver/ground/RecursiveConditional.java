package org.chalkspace.solver.ground;

import java.util.ArrayList;
import java.util.List;
import org.chalkspace.solver.nogood.IntList;

/**
 * A conditional literal over predicates of its own component. An internal atom stands for it in the rule, and is defined
 * once every certain premise has a consequence that can hold.
 */
final class RecursiveConditional extends Gathering {
    private final ConditionalGoal goal;
    private final Pattern.Compound result;
    private final boolean premisesAreKnown;
    private final List<Instance> instances = new ArrayList<>();

    RecursiveConditional(Scope scope, Fixpoint fixpoint, ConditionalGoal goal) {
        super(scope, fixpoint, goal.variables);
        this.goal = goal;
        this.result = internalAtom(globals);
        this.premisesAreKnown = !NestedGoal.matchesUnfinished(goal.premise);
    }

    Goal start(List<Goal> others) {
        requestFrom(others);
        Pattern.Compound premiseFound = internalAtom(Slots.union(globals, goal.key.variables));
        gather(goal.premise, goal.key.variables, (values, condition) -> {
            changed(values).addPremise(goal.key.evaluate(values), condition);
            workspace.atoms.defineFact(premiseFound.evaluate(values));
        });
        gatherAfter(
                premiseFound,
                goal.consequence,
                Slots.NONE,
                (values, condition) -> changed(values).addConsequence(goal.key.evaluate(values), condition));
        return new AtomGoal(workspace, result);
    }

    private Implications changed(int[] values) {
        Instance instance = instances.get(instance(values));
        fixpoint.defer(instance);
        return instance.implications;
    }

    @Override
    void requested(int number, int[] values, IntList body) {
        if (number == instances.size()) {
            Instance instance = new Instance(result.evaluate(values));
            instances.add(instance);
            fixpoint.defer(instance);
        }
    }

    @Override
    void writeRules() {
        Atoms atoms = workspace.atoms;
        for (Instance instance : instances) {
            if (atoms.isDefined(instance.atom) && !atoms.isFact(instance.atom)) {
                workspace.formulas.rule(atoms.number(instance.atom), instance.implications.literal());
            }
        }
    }

    private final class Instance extends Triggers.Waiter {
        final Implications implications = new Implications(workspace);
        final int atom;

        Instance(int atom) {
            this.atom = atom;
        }

        @Override
        void resume() {
            if (premisesAreKnown && implications.isProven()) {
                workspace.atoms.defineFact(atom);
            } else if (implications.isPossible()) {
                workspace.atoms.define(atom);
            }
        }
    }
}
