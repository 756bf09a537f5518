package org.chalkspace.solver.safety;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.chalkspace.solver.syntax.Guard;
import org.chalkspace.solver.syntax.Head;
import org.chalkspace.solver.syntax.Literal;
import org.chalkspace.solver.syntax.Relation;
import org.chalkspace.solver.syntax.Rule;
import org.chalkspace.solver.syntax.Sign;
import org.chalkspace.solver.syntax.Term;
import org.chalkspace.solver.term.Arithmetic;
import org.chalkspace.solver.term.Linear;

/**
 * Which variables a literal needs, and to which it can give values. Variables are known by name, and sets keep the
 * order of first occurrence.
 *
 * <p>Matching a term against a value binds the variables that stand alone, in functions, under a minus sign, or in a
 * {@link Linear} term. Positive atoms match, and so does either side of {@code =} once the other side has a value.
 */
public final class Bindings {
    private Bindings() {}

    /** The variables that occur outside every aggregate element and conditional literal. */
    public static Set<String> globals(Rule rule) {
        Set<String> names = new LinkedHashSet<>();
        if (rule.head() instanceof Head.Disjunction disjunction) {
            for (Literal.Conditional element : disjunction.elements()) {
                if (element.condition().isEmpty()) {
                    names.addAll(names(element.variables()));
                }
            }
        } else {
            names.addAll(names(rule.head().variables()));
        }
        for (Literal literal : rule.body()) {
            if (literal instanceof Literal.Aggregate aggregate) {
                for (Guard guard : aggregate.guards()) {
                    names.addAll(names(guard.term().variables()));
                }
            } else if (!(literal instanceof Literal.Conditional)) {
                names.addAll(names(literal.variables()));
            }
        }
        return names;
    }

    /** The variables that must have values, from this literal or from others, before the literal is decided. */
    public static Set<String> needs(Literal literal, Set<String> globals) {
        Set<String> names = names(literal.variables());
        if (literal instanceof Literal.Aggregate || literal instanceof Literal.Conditional) {
            names.retainAll(globals);
        }
        return names;
    }

    /** The variables, not yet among {@code bound}, to which the literal can give values. */
    public static Set<String> binds(Literal literal, Set<String> bound, Set<String> globals) {
        Set<String> names = new LinkedHashSet<>();
        for (Term pattern : patterns(literal, bound, globals)) {
            addMatched(pattern, names);
        }
        names.removeIf(bound::contains);
        return names;
    }

    /**
     * Whether the literal can be decided next. A safe body may have no order in which each literal is ready: in {@code
     * p(X,Y*Y), q(Y,X*X)} the first product can only be checked later.
     */
    public static boolean isReady(Literal literal, Set<String> bound, Set<String> globals) {
        Set<String> missing = needs(literal, globals);
        missing.removeIf(bound::contains);
        return missing.isEmpty() || binds(literal, bound, globals).containsAll(missing);
    }

    /** The variables {@code bound}, and all to which the literals together can give values. */
    public static Set<String> closure(List<Literal> literals, Set<String> bound, Set<String> globals) {
        Set<String> closure = new LinkedHashSet<>(bound);
        boolean grown = true;
        while (grown) {
            grown = false;
            for (Literal literal : literals) {
                grown |= closure.addAll(binds(literal, closure, globals));
            }
        }
        return closure;
    }

    /** The external atoms with predicate inputs that have to bind a variable, since nothing else does. */
    public static Set<Literal> inventing(Rule rule) {
        Set<String> globals = globals(rule);
        List<Literal> used = new ArrayList<>(rule.body());
        used.removeIf(literal -> literal instanceof Literal.External external && external.readsAtoms());
        Set<Literal> inventing = new HashSet<>();
        while (true) {
            Set<String> bound = closure(used, Set.of(), globals);
            Optional<Literal> next = rule.body().stream()
                    .filter(literal -> !binds(literal, bound, globals).isEmpty())
                    .findFirst();
            if (next.isEmpty()) {
                return inventing;
            }
            used.add(next.get());
            inventing.add(next.get());
        }
    }

    /** The variables that get values when the term is matched against a value. */
    public static Set<String> matched(Term term) {
        Set<String> names = new LinkedHashSet<>();
        addMatched(term, names);
        return names;
    }

    /** Whether the term is arithmetic on something that is never a number, such as {@code X+a}. It matches nothing. */
    public static boolean isNeverDefined(Term term) {
        return term instanceof Term.Binary binary && (isNeverNumber(binary.left()) || isNeverNumber(binary.right()));
    }

    private static boolean isNeverNumber(Term term) {
        return term instanceof Term.Function
                || (term instanceof Term.Constant constant && !Arithmetic.isNumber(constant.value()))
                || (term instanceof Term.Unary unary && isNeverNumber(unary.operand()))
                || isNeverDefined(term);
    }

    static Set<String> names(List<Term.Variable> variables) {
        Set<String> names = new LinkedHashSet<>();
        for (Term.Variable variable : variables) {
            names.add(variable.name());
        }
        return names;
    }

    private static List<Term> patterns(Literal literal, Set<String> bound, Set<String> globals) {
        if (literal instanceof Literal.Symbolic symbolic && symbolic.sign() == Sign.POSITIVE) {
            return symbolic.atom().arguments();
        }
        if (literal instanceof Literal.Comparison comparison && comparison.relation() == Relation.EQUAL) {
            if (hasValue(comparison.right(), bound)) {
                return List.of(comparison.left());
            }
            return hasValue(comparison.left(), bound) ? List.of(comparison.right()) : List.of();
        }
        if (literal instanceof Literal.Aggregate aggregate && aggregate.sign() == Sign.POSITIVE) {
            return assigned(aggregate, bound, globals);
        }
        if (literal instanceof Literal.External external && external.sign() == Sign.POSITIVE) {
            return external.inputs().stream().allMatch(input -> hasValue(input, bound))
                    ? external.outputs()
                    : List.of();
        }
        return List.of();
    }

    private static List<Term> assigned(Literal.Aggregate aggregate, Set<String> bound, Set<String> globals) {
        List<Term> targets = new ArrayList<>();
        for (Guard guard : aggregate.guards()) {
            if (guard.relation() == Relation.EQUAL && !hasValue(guard.term(), bound)) {
                targets.add(guard.term());
            }
        }
        if (targets.isEmpty()) {
            return targets;
        }
        for (Literal.Aggregate.Element element : aggregate.elements()) {
            for (Term.Variable variable : element.variables()) {
                if (globals.contains(variable.name()) && !bound.contains(variable.name())) {
                    return List.of();
                }
            }
        }
        return targets;
    }

    private static boolean hasValue(Term term, Set<String> bound) {
        return bound.containsAll(names(term.variables()));
    }

    private static void addMatched(Term term, Set<String> names) {
        if (term instanceof Term.Function function) {
            for (Term argument : function.arguments()) {
                addMatched(argument, names);
            }
        } else if (term instanceof Term.Unary unary && unary.operator() == Term.Unary.Operator.MINUS) {
            addMatched(unary.operand(), names);
        } else if (isNeverDefined(term) || Linear.of(term) != null) {
            names.addAll(names(term.variables()));
        }
    }
}
