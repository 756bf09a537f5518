package org.chalkspace.solver.ground;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.nogood.IntList;
import org.chalkspace.solver.syntax.AggregateFunction;
import org.chalkspace.solver.syntax.Relation;
import org.chalkspace.solver.term.Comparisons;
import org.jspecify.annotations.Nullable;

/**
 * An aggregate over predicates of its own component. An internal atom stands for it in the rule. The atom is defined as
 * soon as the tuples found so far could satisfy the guards, and is a fact once no further tuple could undo that.
 */
final class RecursiveAggregate extends Gathering {
    private static final Value LOWEST_SUM = new Value.Decimal(new BigDecimal("-1e9999"));
    private static final Value HIGHEST_SUM = new Value.Decimal(new BigDecimal("1e9999"));

    private final AggregateGoal goal;
    private final boolean assigns;
    private final Pattern.Compound result;
    private final List<Instance> instances = new ArrayList<>();

    /** If the aggregate {@code assigns}, its atom has the value as a last argument. */
    RecursiveAggregate(Scope scope, Fixpoint fixpoint, AggregateGoal goal, boolean assigns) {
        super(scope, fixpoint, assigns ? goal.set.globals : goal.variables);
        this.goal = goal;
        this.assigns = assigns;
        this.result = assigns ? internalAtom(globals, goal.bounds.get(0).term()) : internalAtom(globals);
    }

    Goal start(List<Goal> others) {
        requestFrom(others);
        for (Element element : goal.set.elements) {
            gather(element.condition(), element.term().variables, (values, condition) -> {
                Instance instance = instances.get(instance(values));
                if (instance.tally.add(element, values, condition)) {
                    fixpoint.defer(instance);
                }
            });
        }
        return new AtomGoal(workspace, result);
    }

    @Override
    void requested(int number, int[] values, IntList body) {
        if (number == instances.size()) {
            Instance instance = new Instance(values);
            instances.add(instance);
            fixpoint.defer(instance);
        }
    }

    @Override
    void writeRules() {
        for (Instance instance : instances) {
            instance.writeRules();
        }
    }

    private final class Instance extends Triggers.Waiter {
        final Tally tally = new Tally(workspace, goal.set.function);
        private final int[] arguments;
        private final @Nullable List<Limit> limits;
        private final IntList defined = new IntList();

        Instance(int[] values) {
            arguments = Slots.read(globals, values, new int[result.arguments.length]);
            limits = assigns ? List.of() : goal.limits(values);
        }

        @Override
        void resume() {
            workspace.monitor.enter(scope.rule());
            if (assigns) {
                for (Value value : new Outcomes(workspace, tally).values()) {
                    arguments[globals.length] = workspace.terms.intern(value);
                    define(false);
                }
            } else if (limits != null) {
                judge(limits);
            }
        }

        private void judge(List<Limit> limits) {
            AggregateFunction function = tally.function();
            Value floor = function == AggregateFunction.SUM
                    ? LOWEST_SUM
                    : function == AggregateFunction.MIN ? Value.Bound.INFIMUM : tally.least();
            Value ceiling = function == AggregateFunction.MIN
                    ? tally.most()
                    : function == AggregateFunction.MAX ? Value.Bound.SUPREMUM : HIGHEST_SUM;
            boolean always = isDefinedThroughout(limits);
            boolean never = false;
            boolean supported = true;
            for (Limit limit : limits) {
                always &= !canHold(floor, ceiling, limit.relation().negated(), limit.bound());
                never |= !canHold(floor, ceiling, limit.relation(), limit.bound());
                supported &= canHold(tally.least(), tally.most(), limit.relation(), limit.bound());
            }
            // Under "not", tuples that are found later count without having to support the aggregate.
            switch (goal.sign) {
                case POSITIVE -> defineIf(supported, always);
                case NOT -> defineIf(!always, never && isDefinedThroughout(limits));
                case NOT_NOT -> defineIf(!never, always);
            }
        }

        private boolean isDefinedThroughout(List<Limit> limits) {
            Comparisons comparisons = workspace.operations.comparisons();
            for (Limit limit : limits) {
                if (!comparisons.isDefined(tally.certain(), limit.relation(), limit.bound())) {
                    return false;
                }
            }
            return comparisons == Comparisons.TOTAL || !tally.isExtremum();
        }

        private static boolean canHold(Value least, Value most, Relation relation, Value bound) {
            int low = Integer.signum(least.compareTo(bound));
            int high = Integer.signum(most.compareTo(bound));
            return relation.holds(low) || relation.holds(high) || (low < 0 && high > 0 && relation.holds(0));
        }

        private void defineIf(boolean possible, boolean certain) {
            if (possible) {
                define(certain);
            }
        }

        private void define(boolean certain) {
            int atom = workspace.terms.function(result.symbol, arguments);
            if (certain) {
                workspace.atoms.defineFact(atom);
            } else if (!workspace.atoms.isDefined(atom)) {
                workspace.atoms.define(atom);
                defined.add(atom);
            }
        }

        void writeRules() {
            if (limits == null || defined.isEmpty()) {
                return;
            }
            Outcomes outcomes = new Outcomes(workspace, tally);
            for (int i = 0; i < defined.size(); i++) {
                int atom = defined.get(i);
                if (!workspace.atoms.isFact(atom)) {
                    List<Limit> guards = assigns ? List.of(new Limit(Relation.EQUAL, assigned(atom))) : limits;
                    workspace.formulas.rule(
                            workspace.atoms.number(atom), outcomes.literal(goal.sign, guards, goal.place));
                }
            }
        }

        private Value assigned(int atom) {
            return workspace.terms.value(workspace.terms.argument(atom, globals.length));
        }
    }
}
