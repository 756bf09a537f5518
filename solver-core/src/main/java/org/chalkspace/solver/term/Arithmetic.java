package org.chalkspace.solver.term;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.syntax.Term;
import org.jspecify.annotations.Nullable;

/**
 * The meaning of the arithmetic operators. A result is null where it is undefined, as for {@code 1/0} and {@code a+1}.
 *
 * <p>Integers have 64 bits. Decimals have 34 digits, or 16 where a result has no end, and an exponent of at most 6144.
 * A result beyond these ranges throws an {@link ArithmeticException} whose message is fit for users.
 */
public final class Arithmetic {
    private static final MathContext EXACT = MathContext.DECIMAL128;
    private static final MathContext ENDLESS = MathContext.DECIMAL64;
    private static final int LARGEST_EXPONENT = 6144;
    private static final int LARGEST_POWER = 999_999_999;

    private Arithmetic() {}

    public static boolean isNumber(Value value) {
        return value instanceof Value.Int || value instanceof Value.Decimal;
    }

    /** Converts a value that {@link #isNumber is a number}. */
    public static BigDecimal toDecimal(Value number) {
        return number instanceof Value.Int whole ? BigDecimal.valueOf(whole.value()) : ((Value.Decimal) number).value();
    }

    public static @Nullable Value apply(Term.Unary.Operator operator, Value operand) {
        if (operand instanceof Value.Int whole) {
            long value = whole.value();
            if (value == Long.MIN_VALUE && operator != Term.Unary.Operator.COMPLEMENT) {
                throw overflow(operator == Term.Unary.Operator.MINUS ? "-(" + value + ")" : "|" + value + "|");
            }
            return new Value.Int(
                    switch (operator) {
                        case MINUS -> -value;
                        case COMPLEMENT -> ~value;
                        case ABSOLUTE -> Math.abs(value);
                    });
        }
        if (operand instanceof Value.Decimal decimal) {
            return switch (operator) {
                case MINUS -> Value.number(decimal.value().negate());
                case COMPLEMENT -> null;
                case ABSOLUTE -> Value.number(decimal.value().abs());
            };
        }
        return operator == Term.Unary.Operator.MINUS && operand instanceof Value.Function function
                ? new Value.Function(function.name(), function.arguments(), !function.negative())
                : null;
    }

    public static @Nullable Value apply(Term.Binary.Operator operator, Value left, Value right) {
        if (!isNumber(left) || !isNumber(right)) {
            return null;
        }
        try {
            if (left instanceof Value.Int first
                    && right instanceof Value.Int second
                    && operator != Term.Binary.Operator.DIVIDE_EXACTLY) {
                return isDefined(operator, first.value(), second.value())
                        ? new Value.Int(apply(operator, first.value(), second.value()))
                        : null;
            }
            BigDecimal result = apply(operator, inRange(toDecimal(left)), inRange(toDecimal(right)));
            return result == null ? null : Value.number(inRange(result));
        } catch (ArithmeticException tooLarge) {
            throw overflow(
                    operator == Term.Binary.Operator.DIVIDE_EXACTLY
                            ? "#div(" + left + "," + right + ")"
                            : left + " " + operator.symbol() + " " + right);
        }
    }

    /** Whether this is a {@code /} that meets a decimal, which deserves a warning. */
    public static boolean truncatesDecimal(Term.Binary.Operator operator, Value left, Value right) {
        return operator == Term.Binary.Operator.DIVIDE
                && (left instanceof Value.Decimal || right instanceof Value.Decimal);
    }

    /** Whether the operator makes an integer of these two. {@code #div} is not counted as doing so. */
    public static boolean isDefined(Term.Binary.Operator operator, long left, long right) {
        return switch (operator) {
            case DIVIDE, MODULO -> right != 0;
            case POWER -> left != 0 || right >= 0;
            case DIVIDE_EXACTLY -> false;
            default -> true;
        };
    }

    /** Applies an operator to integers on which it {@link #isDefined is defined}. */
    public static long apply(Term.Binary.Operator operator, long left, long right) {
        return switch (operator) {
            case XOR -> left ^ right;
            case OR -> left | right;
            case AND -> left & right;
            case PLUS -> Math.addExact(left, right);
            case MINUS -> Math.subtractExact(left, right);
            case TIMES -> Math.multiplyExact(left, right);
            case DIVIDE -> right == -1 ? Math.negateExact(left) : left / right;
            case MODULO -> left % right;
            case POWER -> right < 0 ? 0 : power(left, right);
            case DIVIDE_EXACTLY -> throw new IllegalArgumentException("#div is no operation on integers");
        };
    }

    private static long power(long base, long exponent) {
        long result = 1;
        long square = base;
        for (long rest = exponent; rest > 0; rest >>= 1) {
            if ((rest & 1) != 0) {
                result = Math.multiplyExact(result, square);
            }
            if (rest > 1) {
                square = Math.multiplyExact(square, square);
            }
        }
        return result;
    }

    private static @Nullable BigDecimal apply(Term.Binary.Operator operator, BigDecimal left, BigDecimal right) {
        boolean byZero = right.signum() == 0;
        return switch (operator) {
            case XOR, OR, AND -> null;
            case PLUS -> left.add(right, EXACT);
            case MINUS -> left.subtract(right, EXACT);
            case TIMES -> left.multiply(right, EXACT);
            case DIVIDE -> byZero ? null : left.divideToIntegralValue(right).round(EXACT);
            case MODULO -> byZero ? null : left.remainder(right);
            case POWER -> power(left, right);
            case DIVIDE_EXACTLY -> byZero ? null : quotient(left, right);
        };
    }

    private static BigDecimal quotient(BigDecimal left, BigDecimal right) {
        BigDecimal quotient = left.divide(right, EXACT);
        return quotient.multiply(right).compareTo(left) == 0 ? quotient : left.divide(right, ENDLESS);
    }

    private static @Nullable BigDecimal power(BigDecimal base, BigDecimal exponent) {
        if (base.signum() == 0 && exponent.signum() < 0) {
            return null;
        }
        if (exponent.scale() <= 0 && exponent.abs().compareTo(BigDecimal.valueOf(LARGEST_POWER)) <= 0) {
            BigDecimal power = inRange(base.pow(Math.abs(exponent.intValue()), EXACT));
            return exponent.signum() < 0 ? quotient(BigDecimal.ONE, power) : power;
        }
        double power = StrictMath.pow(base.doubleValue(), exponent.doubleValue());
        if (Double.isInfinite(power)) {
            throw new ArithmeticException();
        }
        return Double.isNaN(power) ? null : BigDecimal.valueOf(power).round(ENDLESS);
    }

    private static BigDecimal inRange(BigDecimal value) {
        if (value.signum() != 0 && Math.abs((long) value.precision() - value.scale() - 1) > LARGEST_EXPONENT) {
            throw new ArithmeticException();
        }
        return value;
    }

    private static ArithmeticException overflow(String operation) {
        return new ArithmeticException(operation + " overflows");
    }

    /** Returns the value of a term, or null if it is undefined or holds a variable, an interval or a pool. */
    public static @Nullable Value evaluate(Term term) {
        if (term instanceof Term.Constant constant) {
            return constant.value();
        }
        List<Value> parts = new ArrayList<>();
        for (Term child : term.children()) {
            Value part = evaluate(child);
            if (part == null) {
                return null;
            }
            parts.add(part);
        }
        if (term instanceof Term.Unary unary) {
            return apply(unary.operator(), parts.get(0));
        }
        if (term instanceof Term.Binary binary) {
            return apply(binary.operator(), parts.get(0), parts.get(1));
        }
        return term instanceof Term.Function function ? new Value.Function(function.name(), parts) : null;
    }
}
