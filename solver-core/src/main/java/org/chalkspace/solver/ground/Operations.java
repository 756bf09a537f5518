package org.chalkspace.solver.ground;

import org.chalkspace.solver.Value;
import org.chalkspace.solver.syntax.Relation;
import org.chalkspace.solver.syntax.Span;
import org.chalkspace.solver.syntax.Term;
import org.chalkspace.solver.term.Arithmetic;
import org.chalkspace.solver.term.Comparisons;
import org.chalkspace.solver.term.TermTable;

/** Arithmetic and comparisons on interned terms, with their warnings. Small integers skip the making of values. */
final class Operations {
    private final TermTable terms;
    private final Comparisons comparisons;
    private final Monitor monitor;

    Operations(TermTable terms, Comparisons comparisons, Monitor monitor) {
        this.terms = terms;
        this.comparisons = comparisons;
        this.monitor = monitor;
    }

    Comparisons comparisons() {
        return comparisons;
    }

    int apply(Term.Binary operation, int left, int right) {
        Term.Binary.Operator operator = operation.operator();
        // Only a power of small integers can overflow.
        if (TermTable.isSmall(left & right) && operator != Term.Binary.Operator.POWER) {
            long first = TermTable.smallValue(left);
            long second = TermTable.smallValue(right);
            if (Arithmetic.isDefined(operator, first, second)) {
                return terms.integer(Arithmetic.apply(operator, first, second));
            }
        }
        return apply(operation, terms.value(left), terms.value(right));
    }

    private int apply(Term.Binary operation, Value left, Value right) {
        Span place = operation.span();
        Value result;
        try {
            result = Arithmetic.apply(operation.operator(), left, right);
        } catch (ArithmeticException tooLarge) {
            throw Monitor.overflow(place, tooLarge);
        }
        if ((result == null || Arithmetic.truncatesDecimal(operation.operator(), left, right))
                && monitor.isFirstWarning(place)) {
            Term instance = new Term.Binary(operation.operator(), written(left), written(right), place);
            if (result == null) {
                monitor.warnUndefined(place, instance.toString());
            } else {
                monitor.warn(place, instance + " drops the fraction", "Write #div(A,B) to keep it.");
            }
        }
        return result == null ? TermTable.NONE : terms.intern(result);
    }

    int apply(Term.Unary operation, int operand) {
        int result = tryApply(operation, operand);
        if (result == TermTable.NONE && monitor.isFirstWarning(operation.span())) {
            Term instance = new Term.Unary(operation.operator(), written(terms.value(operand)), operation.span());
            monitor.warnUndefined(operation.span(), instance.toString());
        }
        return result;
    }

    /** Applies the operator, with no warning if the result is undefined. */
    int tryApply(Term.Unary operation, int operand) {
        if (operation.operator() == Term.Unary.Operator.MINUS && terms.symbolOf(operand) != TermTable.LEAF) {
            return terms.withOppositeSign(operand);
        }
        try {
            Value result = Arithmetic.apply(operation.operator(), terms.value(operand));
            return result == null ? TermTable.NONE : terms.intern(result);
        } catch (ArithmeticException tooLarge) {
            throw Monitor.overflow(operation.span(), tooLarge);
        }
    }

    boolean holds(int left, Relation relation, int right, Span place) {
        if (TermTable.isSmall(left & right) || relation == Relation.EQUAL || relation == Relation.NOT_EQUAL) {
            return relation.holds(Integer.compare(left, right));
        }
        Value first = terms.value(left);
        Value second = terms.value(right);
        return isDefined(first, relation, second, place) && comparisons.holds(first, relation, second);
    }

    boolean isDefined(Value left, Relation relation, Value right, Span place) {
        boolean defined = comparisons.isDefined(left, relation, right);
        if (!defined && monitor.isFirstWarning(place)) {
            monitor.warnUndefined(place, written(left) + " " + relation.symbol() + " " + written(right));
        }
        return defined;
    }

    private static Term written(Value value) {
        return new Term.Constant(value, Span.NONE);
    }
}
