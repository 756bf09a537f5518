package org.chalkspace.solver.incremental;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.chalkspace.solver.syntax.Atom;
import org.chalkspace.solver.syntax.Literal;
import org.chalkspace.solver.syntax.Rule;
import org.chalkspace.solver.syntax.Sign;
import org.chalkspace.solver.syntax.Term;
import org.chalkspace.solver.term.Arithmetic;
import org.chalkspace.solver.term.Linear;
import org.jspecify.annotations.Nullable;

/** Compiles the terms of one rule. It gives each variable a slot, and moves what cannot be matched into goals. */
final class Scope {
    private final Map<String, Expression.Slot> slots = new HashMap<>();
    private final Set<String> matchedAsIs = new HashSet<>();
    private int size;

    Scope(Rule rule) {
        rule.body().forEach(this::noteMatched);
    }

    /** In clingo {@code 2*X = 3} has no solution. It has one here only if an atom could supply that X by itself. */
    private void noteMatched(Literal literal) {
        if (literal instanceof Literal.Symbolic symbolic && symbolic.sign() == Sign.POSITIVE) {
            symbolic.atom().arguments().forEach(this::noteMatched);
        } else if (literal instanceof Literal.Conditional conditional) {
            conditional.condition().forEach(this::noteMatched);
        } else if (literal instanceof Literal.Aggregate aggregate) {
            aggregate.elements().forEach(element -> element.condition().forEach(this::noteMatched));
        }
    }

    private void noteMatched(Term term) {
        if (term instanceof Term.Variable variable) {
            matchedAsIs.add(variable.name());
        } else if (term instanceof Term.Function function) {
            function.arguments().forEach(this::noteMatched);
        }
    }

    int size() {
        return size;
    }

    Expression.Slot fresh() {
        return new Expression.Slot(size++);
    }

    Expression.Slot slot(String variable) {
        return slots.computeIfAbsent(variable, name -> fresh());
    }

    /** The term, to be evaluated. Each interval becomes a slot and a goal. */
    Expression formula(Term term, List<Goal> goals) {
        if (term instanceof Term.Constant constant) {
            return new Expression.Constant(constant.value());
        }
        if (term instanceof Term.Variable variable) {
            return slot(variable.name());
        }
        if (term instanceof Term.Function function) {
            return compound(function.name(), function.arguments(), false, argument -> formula(argument, goals));
        }
        if (term instanceof Term.Interval interval) {
            Expression.Slot member = fresh();
            goals.add(new Goal.Range(
                    member, formula(interval.low(), goals), formula(interval.high(), goals), term.span()));
            return member;
        }
        Linear linear = Linear.of(term);
        if (linear != null && linear.isIdentity()) {
            return slot(linear.variable().name());
        }
        if (term instanceof Term.Unary unary) {
            return new Expression.Unary(unary, formula(unary.operand(), goals));
        }
        var binary = (Term.Binary) term;
        return new Expression.Binary(binary, formula(binary.left(), goals), formula(binary.right(), goals));
    }

    Expression.Compound formula(Atom atom, List<Goal> goals) {
        return compound(atom.name(), atom.arguments(), atom.negative(), argument -> formula(argument, goals));
    }

    /** The term, to be matched. Each interval and each piece of arithmetic becomes a slot and a goal. */
    Expression pattern(Term term, List<Goal> goals) {
        if (term instanceof Term.Function function) {
            return compound(function.name(), function.arguments(), false, argument -> pattern(argument, goals));
        }
        if (term instanceof Term.Unary unary && unary.operator() == Term.Unary.Operator.MINUS) {
            Expression operand = pattern(unary.operand(), goals);
            var inverse = new Goal.Compute.Inverse(operand, value -> Arithmetic.apply(unary.operator(), value));
            return computed(new Expression.Unary(unary, operand), inverse, term, goals);
        }
        Expression formula = formula(term, goals);
        return formula instanceof Expression.Unary || formula instanceof Expression.Binary
                ? computed(formula, inverse(term), term, goals)
                : formula;
    }

    Expression.Compound pattern(Atom atom, List<Goal> goals) {
        return compound(atom.name(), atom.arguments(), atom.negative(), argument -> pattern(argument, goals));
    }

    private Goal.Compute.@Nullable Inverse inverse(Term term) {
        Linear linear = Linear.of(term);
        if (linear == null) {
            return null;
        }
        String variable = linear.variable().name();
        boolean fractions = matchedAsIs.contains(variable);
        return new Goal.Compute.Inverse(slot(variable), value -> linear.solve(value, fractions));
    }

    private Expression computed(
            Expression formula, Goal.Compute.@Nullable Inverse inverse, Term term, List<Goal> goals) {
        Expression.Slot result = fresh();
        goals.add(new Goal.Compute(result, formula, inverse, term.span()));
        return result;
    }

    private static Expression.Compound compound(
            String name, List<Term> arguments, boolean negative, Function<Term, Expression> compile) {
        return new Expression.Compound(name, arguments.stream().map(compile).toList(), negative);
    }
}
