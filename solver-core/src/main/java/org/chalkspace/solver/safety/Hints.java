package org.chalkspace.solver.safety;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.chalkspace.solver.syntax.Atom;
import org.chalkspace.solver.syntax.Guard;
import org.chalkspace.solver.syntax.Literal;
import org.chalkspace.solver.syntax.Relation;
import org.chalkspace.solver.syntax.Sign;
import org.chalkspace.solver.syntax.Term;

/**
 * Says why a variable is not bound, and what would bind it.
 *
 * @param literals the body or the condition that should have bound it
 * @param atoms the atoms around it, which show whether the rule is about the board
 * @param local whether it belongs to an element, and not to the whole rule
 */
record Hints(List<Literal> literals, List<Atom> atoms, boolean local) {
    private enum Place {
        NEGATION("under \"not\""),
        COMPARISON("in a comparison"),
        EQUATION("in an equation that cannot be solved for it"),
        ARITHMETIC("in arithmetic that cannot be solved for it"),
        GUARD("in the bound of an aggregate"),
        ELEMENT("in an aggregate or a condition, which binds nothing outside itself"),
        EXTERNAL("in an external atom");

        private final String words;

        Place(String words) {
            this.words = words;
        }
    }

    String about(Term.Variable variable) {
        String name = variable.writtenName();
        Set<String> places = new LinkedHashSet<>();
        for (Literal literal : literals) {
            if (Bindings.names(literal.variables()).contains(variable.name())) {
                places.add(placeIn(literal, variable).words);
            }
        }
        if (name.equals(Term.Variable.ANONYMOUS)) {
            return "Nothing gives _ a value here. Write a value, or a variable that a positive atom binds.";
        }
        String cause = places.isEmpty()
                ? name + " does not occur in the " + (local ? "condition." : "body.")
                : name + " occurs only " + String.join(" and ", places) + ".";
        return cause + " Add a condition such as " + example(name) + (local ? " after the colon." : ".");
    }

    private static Place placeIn(Literal literal, Term.Variable variable) {
        if (literal instanceof Literal.Symbolic symbolic) {
            return symbolic.sign() == Sign.POSITIVE ? Place.ARITHMETIC : Place.NEGATION;
        }
        if (literal instanceof Literal.Comparison comparison) {
            return comparison.relation() == Relation.EQUAL ? Place.EQUATION : Place.COMPARISON;
        }
        if (literal instanceof Literal.Aggregate aggregate) {
            for (Guard guard : aggregate.guards()) {
                if (Bindings.names(guard.term().variables()).contains(variable.name())) {
                    return Place.GUARD;
                }
            }
        }
        return literal instanceof Literal.External ? Place.EXTERNAL : Place.ELEMENT;
    }

    private String example(String name) {
        String word = name.replaceAll("^[_']+|[_'0-9]+$", "");
        String kind = word.length() > 1 ? word : "Item";
        return atoms.stream().anyMatch(atom -> atom.signature().iri().isPresent())
                ? "\"rdf:type\"(" + name + ", \"ex:" + kind + "\")"
                : kind.toLowerCase(Locale.ROOT) + "(" + name + ")";
    }
}
