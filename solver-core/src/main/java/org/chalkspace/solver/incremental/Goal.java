package org.chalkspace.solver.incremental;

import java.util.BitSet;
import java.util.function.Function;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.syntax.Relation;
import org.chalkspace.solver.syntax.Span;
import org.jspecify.annotations.Nullable;

/** One thing that a join must meet. Once it is met, all its slots are bound. */
sealed interface Goal {
    BitSet slots();

    /** Whether the goal can be met, in at most one way, when these slots are bound. */
    boolean isDetermined(BitSet bound);

    /** Where in the user's rule it comes from. */
    Span span();

    private static BitSet union(Expression... expressions) {
        var slots = new BitSet();
        for (Expression expression : expressions) {
            expression.addSlotsTo(slots);
        }
        return slots;
    }

    static boolean covers(BitSet bound, BitSet slots) {
        BitSet free = (BitSet) slots.clone();
        free.andNot(bound);
        return free.isEmpty();
    }

    /** Finds the pattern among the present atoms. */
    record Match(Table table, Expression.Compound pattern, Span span) implements Goal {
        @Override
        public BitSet slots() {
            return pattern.slots();
        }

        @Override
        public boolean isDetermined(BitSet bound) {
            return covers(bound, slots());
        }
    }

    /** Any comparison but equality. */
    record Test(Expression left, Relation relation, Expression right, Span span) implements Goal {
        boolean holds(@Nullable Value[] binding, Evaluator evaluator) {
            Value first = left.evaluate(binding, evaluator);
            Value second = right.evaluate(binding, evaluator);
            return first != null && second != null && evaluator.holds(first, relation, second, span);
        }

        @Override
        public BitSet slots() {
            return union(left, right);
        }

        @Override
        public boolean isDetermined(BitSet bound) {
            return covers(bound, slots());
        }
    }

    /** Two patterns are equal. */
    record Unify(Expression left, Expression right, Span span) implements Goal {
        @Override
        public BitSet slots() {
            return union(left, right);
        }

        @Override
        public boolean isDetermined(BitSet bound) {
            return covers(bound, left.slots()) || covers(bound, right.slots());
        }
    }

    /**
     * A slot holds the result of arithmetic.
     *
     * @param inverse finds the formula's slots from the result, where that can be done
     */
    record Compute(
            Expression.Slot result,
            Expression formula,
            @Nullable Inverse inverse,
            Span span) implements Goal {
        /** The pattern equals what {@code undo} makes of the result, which is null if nothing does. */
        record Inverse(Expression pattern, Function<Value, @Nullable Value> undo) {}

        @Override
        public BitSet slots() {
            return union(result, formula);
        }

        @Override
        public boolean isDetermined(BitSet bound) {
            return covers(bound, formula.slots()) || (inverse != null && bound.get(result.index()));
        }
    }

    /** A slot holds an integer of an interval. */
    record Range(Expression.Slot member, Expression low, Expression high, Span span) implements Goal {
        @Override
        public BitSet slots() {
            return union(member, low, high);
        }

        @Override
        public boolean isDetermined(BitSet bound) {
            return covers(bound, slots());
        }

        boolean hasEnds(BitSet bound) {
            return covers(bound, union(low, high));
        }
    }
}
