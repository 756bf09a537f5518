package org.chalkspace.solver.incremental;

import java.util.BitSet;
import java.util.List;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.syntax.Signature;
import org.chalkspace.solver.syntax.Term;
import org.jspecify.annotations.Nullable;

/**
 * A term whose variables are slots of a binding, in which null means unbound. One without arithmetic is a
 * <em>pattern</em>, and can be matched.
 */
sealed interface Expression {

    /** The value, or null if it is undefined. Every slot must be bound. */
    @Nullable
    Value evaluate(@Nullable Value[] binding, Evaluator evaluator);

    /** Binds the free slots of a pattern so that it equals the value. Failing, it may leave some of them bound. */
    default boolean match(Value value, @Nullable Value[] binding) {
        throw new IllegalStateException(this + " is no pattern");
    }

    void addSlotsTo(BitSet slots);

    default BitSet slots() {
        var slots = new BitSet();
        addSlotsTo(slots);
        return slots;
    }

    record Constant(Value value) implements Expression {
        @Override
        public Value evaluate(@Nullable Value[] binding, Evaluator evaluator) {
            return value;
        }

        @Override
        public boolean match(Value other, @Nullable Value[] binding) {
            return value.equals(other);
        }

        @Override
        public void addSlotsTo(BitSet slots) {}
    }

    record Slot(int index) implements Expression {
        @Override
        public @Nullable Value evaluate(@Nullable Value[] binding, Evaluator evaluator) {
            return binding[index];
        }

        @Override
        public boolean match(Value value, @Nullable Value[] binding) {
            Value bound = binding[index];
            if (bound == null) {
                binding[index] = value;
                return true;
            }
            return bound.equals(value);
        }

        @Override
        public void addSlotsTo(BitSet slots) {
            slots.set(index);
        }
    }

    record Compound(String name, List<Expression> arguments, boolean negative) implements Expression {
        /** Terms share their parts, so a few rules can make one that takes for ever to compare or print. */
        private static final int LARGEST_TERM = 2000;

        @Override
        public Value.@Nullable Function evaluate(@Nullable Value[] binding, Evaluator evaluator) {
            Value[] values = new Value[arguments.size()];
            for (int i = 0; i < values.length; i++) {
                Value value = arguments.get(i).evaluate(binding, evaluator);
                if (value == null) {
                    return null;
                }
                values[i] = value;
            }
            var function = new Value.Function(name, List.of(values), negative);
            if (remaining(function, LARGEST_TERM) < 0) {
                throw new ArithmeticException("a term has more than " + LARGEST_TERM + " parts");
            }
            return function;
        }

        /** What is left of an allowance of parts after the value. It is negative if the value is larger. */
        private static int remaining(Value value, int allowance) {
            int left = allowance - 1;
            if (value instanceof Value.Function function) {
                for (int i = 0; i < function.arguments().size() && left >= 0; i++) {
                    left = remaining(function.arguments().get(i), left);
                }
            }
            return left;
        }

        @Override
        public boolean match(Value value, @Nullable Value[] binding) {
            if (!(value instanceof Value.Function function)
                    || function.negative() != negative
                    || function.arguments().size() != arguments.size()
                    || !function.name().equals(name)) {
                return false;
            }
            for (int i = 0; i < arguments.size(); i++) {
                if (!arguments.get(i).match(function.arguments().get(i), binding)) {
                    return false;
                }
            }
            return true;
        }

        @Override
        public void addSlotsTo(BitSet slots) {
            arguments.forEach(argument -> argument.addSlotsTo(slots));
        }

        Signature signature() {
            return new Signature(name, arguments.size(), negative);
        }
    }

    record Unary(Term.Unary term, Expression operand) implements Expression {
        @Override
        public @Nullable Value evaluate(@Nullable Value[] binding, Evaluator evaluator) {
            Value value = operand.evaluate(binding, evaluator);
            return value == null ? null : evaluator.apply(term, value);
        }

        @Override
        public void addSlotsTo(BitSet slots) {
            operand.addSlotsTo(slots);
        }
    }

    record Binary(Term.Binary term, Expression left, Expression right) implements Expression {
        @Override
        public @Nullable Value evaluate(@Nullable Value[] binding, Evaluator evaluator) {
            Value first = left.evaluate(binding, evaluator);
            Value second = first == null ? null : right.evaluate(binding, evaluator);
            return first == null || second == null ? null : evaluator.apply(term, first, second);
        }

        @Override
        public void addSlotsTo(BitSet slots) {
            left.addSlotsTo(slots);
            right.addSlotsTo(slots);
        }
    }
}
