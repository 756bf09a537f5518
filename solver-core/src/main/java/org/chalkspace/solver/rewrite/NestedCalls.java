package org.chalkspace.solver.rewrite;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.chalkspace.solver.safety.Bindings;
import org.chalkspace.solver.syntax.Atom;
import org.chalkspace.solver.syntax.Head;
import org.chalkspace.solver.syntax.Literal;
import org.chalkspace.solver.syntax.Rule;
import org.chalkspace.solver.syntax.Sign;
import org.chalkspace.solver.syntax.Term;

/**
 * Leaves external atoms only in bodies, with no {@code _} under {@code not}. A condition that has one gets a name:
 * {@code X : p(X), &g[X]} becomes {@code X : #call(X)}, with the rule {@code #call(X) :- p(X), &g[X]}.
 */
final class NestedCalls implements Pass {
    private final Names names;

    NestedCalls(Names names) {
        this.names = names;
    }

    @Override
    public void apply(Rule rule, List<Rule> out) {
        if (!needsNames(rule)) {
            out.add(rule);
            return;
        }
        List<Literal> body = new ArrayList<>(rule.body());
        body.replaceAll(literal -> flat(literal, rule, out));
        Head head = rule.head() instanceof Head.Disjunction disjunction
                ? new Head.Disjunction(
                        disjunction.elements().stream()
                                .map(element -> flat(element, rule, out))
                                .toList(),
                        disjunction.span())
                : rule.head();
        out.add(new Rule(head, body, rule.span()));
    }

    private static boolean needsNames(Rule rule) {
        for (Literal literal : rule.body()) {
            if (isProjected(literal, rule)
                    || (literal instanceof Literal.Conditional conditional && hasCall(conditional.condition()))
                    || (literal instanceof Literal.Aggregate aggregate
                            && aggregate.elements().stream().anyMatch(element -> hasCall(element.condition())))) {
                return true;
            }
        }
        return rule.head() instanceof Head.Disjunction disjunction
                && disjunction.elements().stream().anyMatch(element -> hasCall(element.condition()));
    }

    private static boolean hasCall(List<Literal> condition) {
        return condition.stream().anyMatch(Literal.External.class::isInstance);
    }

    private static boolean isProjected(Literal literal, Rule rule) {
        return literal instanceof Literal.External call
                && call.sign() != Sign.POSITIVE
                && call.outputs().stream()
                        .flatMap(output -> output.variables().stream())
                        .anyMatch(variable -> isWildcard(variable, rule));
    }

    private static boolean isWildcard(Term.Variable variable, Rule rule) {
        return variable.writtenName().equals(Term.Variable.ANONYMOUS)
                && rule.variables().stream()
                                .filter(other -> other.name().equals(variable.name()))
                                .count()
                        == 1;
    }

    private Literal flat(Literal literal, Rule rule, List<Rule> out) {
        if (literal instanceof Literal.External call && isProjected(call, rule)) {
            Literal positive = new Literal.External(
                    Sign.POSITIVE, call.name(), call.inputs(), call.outputs(), call.tags(), call.span());
            return new Literal.Symbolic(call.sign(), name(List.of(positive), rule, out), call.span());
        }
        if (literal instanceof Literal.Aggregate aggregate) {
            List<Literal.Aggregate.Element> elements = aggregate.elements().stream()
                    .map(element -> new Literal.Aggregate.Element(
                            element.tuple(), flat(element.condition(), rule, out), element.span()))
                    .toList();
            return new Literal.Aggregate(
                    aggregate.sign(), aggregate.function(), elements, aggregate.guards(), aggregate.span());
        }
        return literal instanceof Literal.Conditional conditional ? flat(conditional, rule, out) : literal;
    }

    private Literal.Conditional flat(Literal.Conditional element, Rule rule, List<Rule> out) {
        return new Literal.Conditional(element.literal(), flat(element.condition(), rule, out), element.span());
    }

    private List<Literal> flat(List<Literal> condition, Rule rule, List<Rule> out) {
        return hasCall(condition) ? List.of(Literal.Symbolic.positive(name(condition, rule, out))) : condition;
    }

    private Atom name(List<Literal> meaning, Rule rule, List<Rule> out) {
        Map<String, Term> arguments = new LinkedHashMap<>();
        meaning.stream()
                .flatMap(literal -> literal.variables().stream())
                .filter(variable -> !isWildcard(variable, rule))
                .forEach(variable -> arguments.putIfAbsent(variable.name(), variable));
        Atom name = names.atom(
                "call", List.copyOf(arguments.values()), meaning.get(0).span());
        boolean closed = Collections.disjoint(arguments.keySet(), Bindings.globals(rule));
        apply(
                new Rule(
                        new Head.Single(name), Scopes.concat(meaning, closed ? List.of() : binders(rule)), rule.span()),
                out);
        return name;
    }

    /** The part of the body that gives the global variables their values, and can stand by itself. */
    private static List<Literal> binders(Rule rule) {
        Set<String> globals = Bindings.globals(rule);
        List<Literal> candidates = rule.body().stream()
                .filter(literal -> !(literal instanceof Literal.Conditional) && !isProjected(literal, rule))
                .filter(literal -> !(literal instanceof Literal.Aggregate aggregate)
                        || aggregate.elements().stream().noneMatch(element -> hasCall(element.condition())))
                .toList();
        Set<String> bound = Bindings.closure(candidates, Set.of(), globals);
        return candidates.stream()
                .filter(literal -> bound.containsAll(Bindings.needs(literal, globals)))
                .toList();
    }
}
