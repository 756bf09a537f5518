package org.chalkspace.kp.check.behaviour;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.syntax.AggregateFunction;
import org.chalkspace.solver.syntax.Atom;
import org.chalkspace.solver.syntax.Head;
import org.chalkspace.solver.syntax.Literal;
import org.chalkspace.solver.syntax.Relation;
import org.chalkspace.solver.syntax.Rule;
import org.chalkspace.solver.syntax.Signature;
import org.chalkspace.solver.syntax.Term;
import org.chalkspace.solver.term.Arithmetic;

/** Follows values through the rules of a slice, to learn which constants and comparisons each place can meet. */
final class Sorts {
    /** An aggregate that counts things of one sort, and whose result is of another. */
    record Count(Sort counted, Sort result) {}

    /** An argument of a predicate, a function or a property. {@code owner} tells apart those of one name. */
    private record Place(String owner, String name, int position) {}

    private static final String BOARD = "#board";
    private static final Place ANY_PROPERTY = new Place(BOARD, "", Shape.PROPERTY);

    private final Map<Place, Sort> places = new LinkedHashMap<>();
    private final Map<String, Sort> variables = new HashMap<>();
    private final Set<Value> properties = new TreeSet<>();
    private final List<Equation> equations = new ArrayList<>();
    private final List<Count> counts = new ArrayList<>();

    Sorts(Slice slice) {
        for (Clause clause : slice.clauses()) {
            variables.clear();
            Rule rule = clause.rule().rule();
            rule.atoms().forEach(atom -> follow(clause.actor(), Shape.asTriple(atom)));
            rule.body().forEach(this::follow);
            if (rule.head() instanceof Head.Disjunction disjunction) {
                disjunction.elements().forEach(this::follow);
            }
        }
        if (places.containsKey(ANY_PROPERTY)) {
            joinAllProperties();
        }
    }

    List<Equation> equations() {
        return equations;
    }

    List<Count> counts() {
        return counts;
    }

    /** The sort of an argument of an atom, in which a triple is a {@code triple/3}. */
    Sort at(Actor actor, Atom atom, int position) {
        Signature predicate = atom.signature();
        if (isAboutTriple(predicate)) {
            Value property = Arithmetic.evaluate(atom.arguments().get(Shape.PROPERTY));
            return at(new Place(BOARD, property == null ? "" : property.toString(), position));
        }
        boolean shared = actor.senses(predicate) || actor.exchanges(predicate);
        return at(new Place(shared ? "#shared" : actor.name(), predicate.toString(), position));
    }

    private Sort at(Place place) {
        return places.computeIfAbsent(place, key -> new Sort(""));
    }

    private static boolean isAboutTriple(Signature predicate) {
        return predicate.equals(Signature.TRIPLE)
                || predicate.equals(Actor.HELD)
                || predicate.name().equals(Signature.HIDDEN + Signature.TRIPLE.name())
                || Action.of(predicate).isPresent();
    }

    /** A triple with a variable for its property may be a triple of any other. */
    private void joinAllProperties() {
        at(ANY_PROPERTY).constants().addAll(properties);
        at(ANY_PROPERTY).note(Sort.Use.SUBJECT);
        for (Place place : List.copyOf(places.keySet())) {
            if (place.owner().equals(BOARD)) {
                at(place).merge(at(new Place(BOARD, "", place.position())));
            }
        }
    }

    private void follow(Actor actor, Atom atom) {
        for (int i = 0; i < atom.arguments().size(); i++) {
            follow(atom.arguments().get(i), at(actor, atom, i));
        }
        if (isAboutTriple(atom.signature())) {
            at(actor, atom, Shape.SUBJECT).note(Sort.Use.SUBJECT);
            Shape.of(atom).arguments().get(Shape.PROPERTY).ifPresent(properties::add);
        } else if (atom.signature().equals(Actor.NOW)) {
            at(actor, atom, 0).constants().add(Domain.SOME_INSTANT);
        }
    }

    private void follow(Literal literal) {
        if (literal instanceof Literal.Comparison comparison) {
            Sort both = new Sort("");
            follow(comparison.left(), both);
            compare(both, comparison.relation(), comparison.right());
        } else if (literal instanceof Literal.Conditional conditional) {
            follow(conditional.literal());
            conditional.condition().forEach(this::follow);
        } else if (literal instanceof Literal.Aggregate aggregate) {
            follow(aggregate);
        }
    }

    private void follow(Literal.Aggregate aggregate) {
        Sort result = new Sort("");
        aggregate.guards().forEach(guard -> compare(result, guard.relation(), guard.term()));
        AggregateFunction function = aggregate.function();
        for (Literal.Aggregate.Element element : aggregate.elements()) {
            element.condition().forEach(this::follow);
            List<Term> tuple = element.tuple();
            if (function == AggregateFunction.COUNT || (!tuple.isEmpty() && tuple.get(0) instanceof Term.Constant)) {
                tuple.forEach(term -> term.variables().forEach(each -> counts.add(new Count(of(each), result))));
            } else if (!tuple.isEmpty()) {
                follow(tuple.get(0), result);
                result.note(Sort.Use.ORDER);
            }
        }
    }

    private void compare(Sort sort, Relation relation, Term term) {
        follow(term, sort);
        if (relation != Relation.EQUAL && relation != Relation.NOT_EQUAL) {
            sort.note(Sort.Use.ORDER);
        }
    }

    private void follow(Term term, Sort sort) {
        Value constant = Arithmetic.evaluate(term);
        if (constant != null) {
            sort.constants().add(constant);
        }
        if (term instanceof Term.Variable variable) {
            sort.merge(of(variable));
        } else if (term instanceof Term.Function function) {
            for (int i = 0; i < function.arguments().size(); i++) {
                String name = function.name() + "/" + function.arguments().size();
                follow(function.arguments().get(i), at(new Place("#function", name, i)));
            }
        } else if (term instanceof Term.Interval) {
            sort.note(Sort.Use.ORDER);
            term.children().forEach(end -> follow(end, sort));
        } else if (Equation.isArithmetic(term)) {
            Map<String, Sort> unknowns = new LinkedHashMap<>();
            term.variables().forEach(variable -> unknowns.put(variable.name(), of(variable)));
            unknowns.values().forEach(unknown -> unknown.note(Sort.Use.ARITHMETIC));
            sort.note(Sort.Use.ARITHMETIC);
            equations.add(new Equation(sort, term, unknowns));
        }
    }

    private Sort of(Term.Variable variable) {
        return variables.computeIfAbsent(variable.name(), key -> new Sort(variable.writtenName()));
    }
}
