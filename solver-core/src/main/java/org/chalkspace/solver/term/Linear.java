package org.chalkspace.solver.term;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Objects;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.syntax.Term;
import org.jspecify.annotations.Nullable;

/** A term that amounts to {@code factor * variable + offset}, with a factor other than 0, and so can be solved. */
public record Linear(Term.Variable variable, Value factor, Value offset) {
    private static final Value ZERO = new Value.Int(0);
    private static final Value ONE = new Value.Int(1);

    /** Returns the linear form of a term with one occurrence of one variable, or null if it has none. */
    public static @Nullable Linear of(Term term) {
        try {
            return formOf(term);
        } catch (ArithmeticException overflow) {
            return null;
        }
    }

    private static @Nullable Linear formOf(Term term) {
        if (term instanceof Term.Variable variable) {
            return new Linear(variable, ONE, ZERO);
        }
        if (term instanceof Term.Unary unary && unary.operator() == Term.Unary.Operator.MINUS) {
            Linear operand = formOf(unary.operand());
            return operand == null ? null : operand.negated();
        }
        if (!(term instanceof Term.Binary binary)) {
            return null;
        }
        Value right = Arithmetic.evaluate(binary.right());
        Value number = right != null ? right : Arithmetic.evaluate(binary.left());
        if (number == null || !Arithmetic.isNumber(number)) {
            return null;
        }
        Linear inner = formOf(right != null ? binary.left() : binary.right());
        if (inner == null) {
            return null;
        }
        return switch (binary.operator()) {
            case PLUS -> inner.plus(number);
            case MINUS ->
                right != null
                        ? inner.negated().plus(number).negated()
                        : inner.negated().plus(number);
            case TIMES -> number.equals(ZERO) ? null : inner.times(number);
            default -> null;
        };
    }

    /** Whether this is the variable itself. As in gringo, {@code X+0} then stands for {@code X} even if it is no number. */
    public boolean isIdentity() {
        return factor.equals(ONE) && offset.equals(ZERO);
    }

    /**
     * Returns the number that makes the term equal to {@code target}, or null if there is none. An equation in integers
     * has a fraction as its solution only if {@code fractions} allows it: in clingo, {@code 2*X = 3} has no solution.
     */
    public @Nullable Value solve(Value target, boolean fractions) {
        if (!Arithmetic.isNumber(target)) {
            return null;
        }
        Value rest = Value.number(
                Arithmetic.toDecimal(target).subtract(Arithmetic.toDecimal(offset), MathContext.DECIMAL128));
        Value solution = calculate(Term.Binary.Operator.DIVIDE_EXACTLY, rest, factor);
        boolean integers = target instanceof Value.Int && factor instanceof Value.Int && offset instanceof Value.Int;
        if (integers && !fractions && !(solution instanceof Value.Int)) {
            return null;
        }
        BigDecimal product = Arithmetic.toDecimal(solution).multiply(Arithmetic.toDecimal(factor));
        return product.compareTo(Arithmetic.toDecimal(rest)) == 0 ? solution : null;
    }

    private Linear plus(Value number) {
        return new Linear(variable, factor, calculate(Term.Binary.Operator.PLUS, offset, number));
    }

    private Linear times(Value number) {
        return new Linear(
                variable,
                calculate(Term.Binary.Operator.TIMES, factor, number),
                calculate(Term.Binary.Operator.TIMES, offset, number));
    }

    private Linear negated() {
        return times(new Value.Int(-1));
    }

    private static Value calculate(Term.Binary.Operator operator, Value left, Value right) {
        return Objects.requireNonNull(Arithmetic.apply(operator, left, right));
    }
}
