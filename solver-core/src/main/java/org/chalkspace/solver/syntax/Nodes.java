package org.chalkspace.solver.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/** Rebuilds lists of nodes. */
final class Nodes {
    private Nodes() {}

    static <T> List<T> each(List<T> items, UnaryOperator<T> change) {
        List<T> changed = new ArrayList<>(items.size());
        for (T item : items) {
            changed.add(change.apply(item));
        }
        return changed;
    }

    static List<Literal> literals(List<Literal> literals, UnaryOperator<Atom> atoms, UnaryOperator<Term> terms) {
        return each(literals, literal -> literal.map(atoms, terms));
    }

    static List<Literal.Conditional> conditionals(
            List<Literal.Conditional> elements, UnaryOperator<Atom> atoms, UnaryOperator<Term> terms) {
        return each(elements, element -> element.map(atoms, terms));
    }

    static List<Guard> guards(List<Guard> guards, UnaryOperator<Term> terms) {
        return each(guards, guard -> new Guard(guard.relation(), terms.apply(guard.term())));
    }
}
