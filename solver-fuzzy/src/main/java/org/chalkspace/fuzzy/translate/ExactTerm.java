package org.chalkspace.fuzzy.translate;

import java.util.Iterator;
import java.util.List;
import org.chalkspace.fuzzy.ground.Rational;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.syntax.Term;
import org.chalkspace.solver.term.Arithmetic;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates the term of a {@code #degree}. A grounder would round a third, so it is given only the <em>operands</em>:
 * what lies beneath the sums, differences, products, quotients and absolute values.
 */
final class ExactTerm {
    private ExactTerm() {}

    static void addOperands(Term term, List<Term> operands) {
        if (isExact(term)) {
            term.children().forEach(child -> addOperands(child, operands));
        } else {
            operands.add(term);
        }
    }

    private static boolean isExact(Term term) {
        if (term instanceof Term.Binary binary) {
            return switch (binary.operator()) {
                case PLUS, MINUS, TIMES, DIVIDE_EXACTLY -> true;
                default -> false;
            };
        }
        return term instanceof Term.Unary unary && unary.operator() != Term.Unary.Operator.COMPLEMENT;
    }

    /** The value, or null if it is undefined. In either case it takes the values of all the term's operands. */
    static @Nullable Rational evaluate(Term term, Iterator<Value> operands) {
        if (!isExact(term)) {
            Value value = operands.next();
            return Arithmetic.isNumber(value) ? Rational.of(Arithmetic.toDecimal(value)) : null;
        }
        Rational first = evaluate(term.children().get(0), operands);
        if (term instanceof Term.Binary binary) {
            Rational second = evaluate(binary.right(), operands);
            return first == null || second == null ? null : apply(binary.operator(), first, second);
        }
        boolean negates = ((Term.Unary) term).operator() == Term.Unary.Operator.MINUS;
        return first != null && (negates || first.signum() < 0) ? first.negated() : first;
    }

    private static @Nullable Rational apply(Term.Binary.Operator operator, Rational first, Rational second) {
        return switch (operator) {
            case PLUS -> first.plus(second);
            case MINUS -> first.minus(second);
            case TIMES -> first.times(second);
            default -> second.signum() == 0 ? null : first.dividedBy(second);
        };
    }
}
