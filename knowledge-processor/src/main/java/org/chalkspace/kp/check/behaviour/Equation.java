package org.chalkspace.kp.check.behaviour;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.chalkspace.solver.syntax.Term;
import org.chalkspace.solver.term.Arithmetic;

/**
 * A place where arithmetic gives a value of some sort. Its unknowns are the term's variables and, last, the result.
 * It is solved in floating point, since the answers only guide the choice of values to try.
 */
final class Equation {
    private static final double TOLERANCE = 1e-4;

    private final Term term;
    private final List<String> names;
    private final List<Sort> sorts;

    Equation(Sort result, Term term, Map<String, Sort> variables) {
        this.term = term;
        this.names = List.copyOf(variables.keySet());
        this.sorts =
                Stream.concat(variables.values().stream(), Stream.of(result)).toList();
    }

    /** Whether the term is an operation on a variable. */
    static boolean isArithmetic(Term term) {
        return (term instanceof Term.Binary || term instanceof Term.Unary)
                && !term.variables().isEmpty();
    }

    /** The sort of each unknown. */
    List<Sort> sorts() {
        return sorts;
    }

    /**
     * The values of one unknown that fit the values of the others. Where it is not linear in that unknown, these are
     * the numbers that take part, which are the best guess at where something changes.
     */
    List<Double> solve(int unknown, List<Double> values) {
        List<Double> roots = new ArrayList<>();
        for (int sign : new int[] {1, -1}) {
            double atZero = error(unknown, 0, values, sign);
            double root = atZero / (atZero - error(unknown, 1, values, sign));
            if (Math.abs(error(unknown, root, values, sign)) < TOLERANCE) {
                roots.add(root);
            }
        }
        if (roots.isEmpty() && unknown < names.size()) {
            roots.add(values.get(names.size()));
            term.walk(part -> roots.add(part instanceof Term.Constant ? evaluate(part, values, 1) : Double.NaN));
        }
        return roots.stream().filter(Double::isFinite).distinct().toList();
    }

    private double error(int unknown, double guess, List<Double> values, int sign) {
        List<Double> tried = new ArrayList<>(values);
        tried.set(unknown, guess);
        return evaluate(term, tried, sign) - tried.get(names.size());
    }

    /** {@code sign} says which of its two straight halves an absolute value follows. */
    private double evaluate(Term part, List<Double> values, int sign) {
        if (part instanceof Term.Variable variable) {
            return values.get(names.indexOf(variable.name()));
        }
        if (part instanceof Term.Constant constant && Arithmetic.isNumber(constant.value())) {
            return Arithmetic.toDecimal(constant.value()).doubleValue();
        }
        if (part instanceof Term.Unary unary) {
            double operand = evaluate(unary.operand(), values, sign);
            return switch (unary.operator()) {
                case MINUS -> -operand;
                case COMPLEMENT -> -operand - 1;
                case ABSOLUTE -> sign * operand;
            };
        }
        if (part instanceof Term.Binary binary) {
            double left = evaluate(binary.left(), values, sign);
            double right = evaluate(binary.right(), values, sign);
            return switch (binary.operator()) {
                case PLUS -> left + right;
                case MINUS -> left - right;
                case TIMES -> left * right;
                case DIVIDE, DIVIDE_EXACTLY -> left / right;
                default -> Double.NaN;
            };
        }
        return Double.NaN;
    }
}
