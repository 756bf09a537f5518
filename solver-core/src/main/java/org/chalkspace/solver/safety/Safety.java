package org.chalkspace.solver.safety;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.chalkspace.solver.rewrite.NormalRule;
import org.chalkspace.solver.syntax.Diagnostic;
import org.chalkspace.solver.syntax.Head;
import org.chalkspace.solver.syntax.Literal;
import org.chalkspace.solver.syntax.Node;
import org.chalkspace.solver.syntax.ProgramException;
import org.chalkspace.solver.syntax.Rule;
import org.chalkspace.solver.syntax.Term;

/** Checks that every variable is bound, in gringo's sense: see {@link Bindings}. */
public final class Safety {
    private Safety() {}

    /**
     * Checks every rule.
     *
     * @throws ProgramException with an error for each unsafe variable, or for each cycle that invents values
     */
    public static void require(List<NormalRule> rules) {
        List<Diagnostic> errors = check(rules);
        if (!errors.isEmpty()) {
            throw new ProgramException(errors);
        }
        LiberalSafety.require(rules);
    }

    /** Returns an error for each unsafe variable, at its first occurrence. */
    public static List<Diagnostic> check(List<NormalRule> rules) {
        // One rule of the user's can become several that share a fault.
        Map<String, Diagnostic> errors = new LinkedHashMap<>();
        for (NormalRule rule : rules) {
            for (Diagnostic error : check(rule.rule())) {
                errors.putIfAbsent(error.summary(), error);
            }
        }
        return List.copyOf(errors.values());
    }

    public static List<Diagnostic> check(Rule rule) {
        if (isPlainFact(rule) || rule.variables().isEmpty()) {
            return List.of();
        }
        List<Diagnostic> errors = new ArrayList<>();
        Set<String> globals = Bindings.globals(rule);
        Set<String> unbound = new LinkedHashSet<>(globals);
        unbound.removeAll(Bindings.closure(rule.body(), Set.of(), globals));
        report(rule.variables(), unbound, new Hints(rule.body(), rule.atoms(), false), errors);
        if (rule.head() instanceof Head.Disjunction disjunction) {
            for (Literal.Conditional element : disjunction.elements()) {
                checkLocals(element, element.condition(), globals, errors);
            }
        }
        for (Literal literal : rule.body()) {
            if (literal instanceof Literal.Aggregate aggregate) {
                for (Literal.Aggregate.Element element : aggregate.elements()) {
                    checkLocals(element, element.condition(), globals, errors);
                }
            } else if (literal instanceof Literal.Conditional conditional) {
                checkConditional(conditional, globals, errors);
            }
        }
        return errors;
    }

    private static boolean isPlainFact(Rule rule) {
        if (!rule.body().isEmpty() || !(rule.head() instanceof Head.Single head)) {
            return false;
        }
        for (Term argument : head.atom().arguments()) {
            if (!(argument instanceof Term.Constant)) {
                return false;
            }
        }
        return true;
    }

    private static void checkLocals(
            Node<?> element, List<Literal> condition, Set<String> globals, List<Diagnostic> errors) {
        Set<String> unbound = Bindings.names(element.variables());
        unbound.removeAll(Bindings.closure(condition, globals, globals));
        report(element.variables(), unbound, new Hints(condition, element.atoms(), true), errors);
    }

    /** In a body, the literal before the colon may bind variables that the condition does not mention. */
    private static void checkConditional(
            Literal.Conditional conditional, Set<String> globals, List<Diagnostic> errors) {
        Set<String> bound = Bindings.closure(conditional.condition(), globals, globals);
        Set<String> own = Bindings.binds(conditional.literal(), bound, globals);
        for (Literal literal : conditional.condition()) {
            own.removeAll(Bindings.names(literal.variables()));
        }
        Set<String> unbound = Bindings.names(conditional.variables());
        unbound.removeAll(bound);
        unbound.removeAll(own);
        report(conditional.variables(), unbound, new Hints(conditional.condition(), conditional.atoms(), true), errors);
    }

    private static void report(
            List<Term.Variable> occurrences, Set<String> unbound, Hints hints, List<Diagnostic> errors) {
        if (unbound.isEmpty()) {
            return;
        }
        List<Term.Variable> inTextOrder = new ArrayList<>(occurrences);
        inTextOrder.sort(Comparator.comparingInt(variable -> variable.span().start()));
        for (Term.Variable variable : inTextOrder) {
            if (unbound.remove(variable.name())) {
                errors.add(Diagnostic.error(variable.span(), variable.writtenName() + " is not bound")
                        .withHint(hints.about(variable)));
            }
        }
    }
}
