package org.chalkspace.solver.rewrite;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.chalkspace.solver.syntax.Guard;
import org.chalkspace.solver.syntax.Head;
import org.chalkspace.solver.syntax.Literal;
import org.chalkspace.solver.syntax.Node;
import org.chalkspace.solver.syntax.Rule;
import org.chalkspace.solver.syntax.Term;

/** Tells global variables from local ones, in rules that are not yet in normal form. */
final class Scopes {
    private Scopes() {}

    static Set<String> globals(Rule rule) {
        List<Term> terms = new ArrayList<>(globalTerms(rule.head()));
        for (Literal literal : rule.body()) {
            if (literal instanceof Literal.Aggregate aggregate) {
                terms.addAll(bounds(aggregate.guards()));
            } else if (literal instanceof Literal.Cardinality cardinality) {
                terms.addAll(bounds(cardinality.guards()));
            } else if (!(literal instanceof Literal.Conditional)) {
                terms.addAll(literal.outerTerms());
            }
        }
        return names(terms);
    }

    private static List<Term> globalTerms(Head head) {
        if (head instanceof Head.Choice choice) {
            return bounds(choice.guards());
        }
        if (head instanceof Head.Aggregate aggregate) {
            return bounds(aggregate.guards());
        }
        if (head instanceof Head.Disjunction disjunction) {
            return disjunction.elements().stream()
                    .filter(element -> element.condition().isEmpty())
                    .flatMap(element -> element.outerTerms().stream())
                    .toList();
        }
        return head.outerTerms();
    }

    static List<Term> bounds(List<Guard> guards) {
        return guards.stream().map(Guard::term).toList();
    }

    /** The names of the variables in the terms, apart from {@code _}. */
    static Set<String> names(List<Term> terms) {
        Set<String> names = new HashSet<>();
        terms.forEach(term -> term.variables().forEach(variable -> names.add(variable.name())));
        names.remove(Term.Variable.ANONYMOUS);
        return names;
    }

    /** The first occurrence in the node of each variable that has one of these names. */
    static List<Term.Variable> among(Node<?> node, Set<String> names) {
        Set<String> left = new HashSet<>(names);
        List<Term.Variable> found = new ArrayList<>();
        for (Term.Variable variable : node.variables()) {
            if (left.remove(variable.name())) {
                found.add(variable);
            }
        }
        return found;
    }

    static List<Literal> concat(List<? extends Literal> first, List<? extends Literal> second) {
        List<Literal> both = new ArrayList<>(first);
        both.addAll(second);
        return both;
    }
}
