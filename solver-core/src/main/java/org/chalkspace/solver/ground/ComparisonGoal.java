package org.chalkspace.solver.ground;

import java.util.BitSet;
import org.chalkspace.solver.syntax.Relation;
import org.chalkspace.solver.syntax.Span;
import org.chalkspace.solver.term.TermTable;

/** A comparison. An equation binds the variables of one side once the other has a value. */
final class ComparisonGoal extends Goal {
    private static final double EQUATION_COST = 0.5;

    private final Operations operations;
    private final Pattern left;
    private final Relation relation;
    private final Pattern right;
    private final Span place;

    ComparisonGoal(Operations operations, Pattern left, Relation relation, Pattern right, Span place) {
        super(Pattern.variablesOf(left, right));
        this.operations = operations;
        this.left = left;
        this.relation = relation;
        this.right = right;
        this.place = place;
    }

    @Override
    boolean isReady(BitSet bound) {
        return relation == Relation.EQUAL
                ? canBind(left, right, bound) || canBind(right, left, bound)
                : Slots.areIn(bound, variables);
    }

    private static boolean canBind(Pattern target, Pattern source, BitSet bound) {
        return Slots.areIn(bound, source.variables) && target.canMatch(bound);
    }

    @Override
    double cost(BitSet bound) {
        return Slots.areIn(bound, variables) ? FILTER : EQUATION_COST;
    }

    @Override
    Step step(BitSet bound) {
        if (Slots.areIn(bound, variables)) {
            return new Check();
        }
        int[] unbound = Slots.without(variables, bound);
        return canBind(left, right, bound) ? new Binding(left, right, unbound) : new Binding(right, left, unbound);
    }

    private final class Check extends Step {
        @Override
        boolean first(int[] values) {
            int first = left.evaluate(values);
            int second = first == TermTable.NONE ? first : right.evaluate(values);
            return second != TermTable.NONE && operations.holds(first, relation, second, place);
        }
    }

    private static final class Binding extends Step {
        private final Pattern target;
        private final Pattern source;
        private final int[] unbound;

        Binding(Pattern target, Pattern source, int[] unbound) {
            this.target = target;
            this.source = source;
            this.unbound = unbound;
        }

        @Override
        boolean first(int[] values) {
            int term = source.evaluate(values);
            Slots.unbind(unbound, values);
            return term != TermTable.NONE && target.match(term, values);
        }
    }
}
