package org.chalkspace.solver.incremental;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.syntax.Diagnostic;
import org.chalkspace.solver.syntax.Relation;
import org.chalkspace.solver.syntax.Span;
import org.chalkspace.solver.syntax.Term;
import org.chalkspace.solver.term.Arithmetic;
import org.chalkspace.solver.term.Comparisons;
import org.jspecify.annotations.Nullable;

/** Applies operators and comparisons, and keeps a warning for each place where one was undefined. */
final class Evaluator {
    private final Comparisons comparisons;
    private final Map<Span, Diagnostic> warnings = new LinkedHashMap<>();

    Evaluator(Comparisons comparisons) {
        this.comparisons = comparisons;
    }

    @Nullable
    Value apply(Term.Unary term, Value operand) {
        Value result = Arithmetic.apply(term.operator(), operand);
        if (result == null) {
            warn(term.span(), () -> term + " is undefined for " + operand + ", so the instance is dropped");
        }
        return result;
    }

    @Nullable
    Value apply(Term.Binary term, Value left, Value right) {
        Value result = Arithmetic.apply(term.operator(), left, right);
        if (result == null) {
            warnUndefined(term.span(), left, term.operator().symbol(), right);
        } else if (Arithmetic.truncatesDecimal(term.operator(), left, right)) {
            warn(term.span(), () -> "/ drops the fraction of " + left + " / " + right + "; #div(A,B) keeps it");
        }
        return result;
    }

    boolean isDefined(Value left, Relation relation, Value right, Span span) {
        boolean defined = comparisons.isDefined(left, relation, right);
        if (!defined) {
            warnUndefined(span, left, relation.symbol(), right);
        }
        return defined;
    }

    boolean holds(Value left, Relation relation, Value right, Span span) {
        return isDefined(left, relation, right, span) && comparisons.holds(left, relation, right);
    }

    void warnUndefined(Span span, Value left, String operator, Value right) {
        warn(span, () -> left + " " + operator + " " + right + " is undefined, so the instance is dropped");
    }

    void warn(Span span, Supplier<String> cause) {
        warnings.computeIfAbsent(span, place -> Diagnostic.warning(place, cause.get()));
    }

    void warn(Diagnostic warning) {
        warnings.putIfAbsent(warning.span(), warning);
    }

    List<Diagnostic> takeWarnings() {
        List<Diagnostic> taken = List.copyOf(warnings.values());
        warnings.clear();
        return taken;
    }
}
