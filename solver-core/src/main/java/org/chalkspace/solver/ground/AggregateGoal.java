package org.chalkspace.solver.ground;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.nogood.IntList;
import org.chalkspace.solver.syntax.Relation;
import org.chalkspace.solver.syntax.Sign;
import org.chalkspace.solver.syntax.Span;
import org.chalkspace.solver.term.TermTable;
import org.jspecify.annotations.Nullable;

/** An aggregate in a body. With one guard {@code =} and no {@code not}, it can bind the guard's variables. */
final class AggregateGoal extends NestedGoal {
    /** An aggregate over facts has one value, but finding it is more work than matching an atom. */
    private static final double CERTAIN_ASSIGNMENT_COST = 8;

    /** A guard with its term compiled. */
    record Bound(Relation relation, Pattern term) {}

    final Sign sign;
    final AggregateSet set;
    final List<Bound> bounds;
    final Span place;

    private final Workspace workspace;
    private final TupleTable tested;
    private final IntList literals = new IntList();
    private final int[] key;

    AggregateGoal(Workspace workspace, Sign sign, AggregateSet set, List<Bound> bounds, Span place) {
        super(variablesOf(set, bounds), set.goals());
        this.workspace = workspace;
        this.sign = sign;
        this.set = set;
        this.bounds = bounds;
        this.place = place;
        this.tested = new TupleTable(variables.length);
        this.key = new int[variables.length];
    }

    private static int[] variablesOf(AggregateSet set, List<Bound> bounds) {
        int[] variables = set.globals;
        for (Bound bound : bounds) {
            variables = Slots.union(variables, bound.term().variables);
        }
        return variables;
    }

    @Override
    boolean isReady(BitSet bound) {
        return Slots.areIn(bound, variables)
                || (sign == Sign.POSITIVE
                        && bounds.size() == 1
                        && bounds.get(0).relation() == Relation.EQUAL
                        && Slots.areIn(bound, set.globals)
                        && bounds.get(0).term().canMatch(bound));
    }

    @Override
    double cost(BitSet bound) {
        if (Slots.areIn(bound, variables)) {
            return LAST;
        }
        return isCertain() ? CERTAIN_ASSIGNMENT_COST : LAST / 2;
    }

    /** Rules are then written only for the values that the rest of the body accepts. */
    @Override
    boolean onlyProposes(BitSet bound) {
        return !Slots.areIn(bound, variables) && !isCertain();
    }

    @Override
    Step step(BitSet bound) {
        if (!Slots.areIn(bound, variables)) {
            return new Assignment(Slots.without(variables, bound));
        }
        return new Step() {
            @Override
            boolean first(int[] values) {
                return offer(test(values));
            }
        };
    }

    @Override
    Goal gather(Scope scope, Fixpoint fixpoint, List<Goal> others, BitSet bound) {
        return new RecursiveAggregate(scope, fixpoint, this, !Slots.areIn(bound, variables)).start(others);
    }

    /** The guards for these values, or null if one is undefined. */
    @Nullable
    List<Limit> limits(int[] values) {
        List<Limit> limits = new ArrayList<>(bounds.size());
        for (Bound bound : bounds) {
            int term = bound.term().evaluate(values);
            if (term == TermTable.NONE) {
                return null;
            }
            limits.add(new Limit(bound.relation(), workspace.terms.value(term)));
        }
        return limits;
    }

    private int test(int[] values) {
        int number = tested.add(Slots.read(variables, values, key));
        if (number == literals.size()) {
            List<Limit> limits = limits(values);
            literals.add(limits == null ? Formulas.FALSE : set.instance(values).literal(sign, limits, place));
        }
        return literals.get(number);
    }

    private final class Assignment extends Step {
        private final int[] unbound;
        private List<Value> candidates = List.of();
        private int cursor;

        Assignment(int[] unbound) {
            this.unbound = unbound;
        }

        @Override
        boolean first(int[] values) {
            candidates = set.instance(values).values();
            cursor = 0;
            return next(values);
        }

        @Override
        boolean next(int[] values) {
            while (cursor < candidates.size()) {
                Slots.unbind(unbound, values);
                if (bounds.get(0).term().match(workspace.terms.intern(candidates.get(cursor++)), values)) {
                    return true;
                }
            }
            return false;
        }
    }
}
