package org.chalkspace.kp.check.behaviour;

import static java.util.stream.Collectors.toSet;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.chalkspace.kp.check.party.Subject;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.syntax.Atom;
import org.chalkspace.solver.syntax.Literal;
import org.chalkspace.solver.syntax.Prefixes;
import org.chalkspace.solver.syntax.Sign;
import org.chalkspace.solver.syntax.Signature;
import org.chalkspace.solver.syntax.Term;

/** How many values a property can have: what is declared, and what the sets take for granted. */
final class Vocabulary {
    private static final Value TYPE = iri("rdf:type");
    private static final Value FUNCTIONAL = iri("owl:FunctionalProperty");

    /** A device has one wanted state for each key, so these need no declaration. */
    private static final String WANTED = Prefixes.BUILT_IN.expand("set:").orElseThrow();

    private final Set<Value> functional = new HashSet<>(Set.of(iri("alloc:active")));
    private final Set<Value> manyValued = new HashSet<>(
            Set.of(TYPE, iri("rdfs:subClassOf"), iri("rdfs:subPropertyOf"), iri("alloc:uses"), iri("alloc:commits")));

    Vocabulary(Subject subject, List<Clause> clauses) {
        functional.addAll(subject.functional());
        manyValued.addAll(subject.manyValued());
        for (Clause clause : clauses) {
            clause.derives().forEach(this::noteDeclaration);
            List<Literal> body = clause.rule().body();
            noteTwoValues(triples(body));
            body.forEach(literal -> noteCollectedValues(literal, body));
        }
    }

    private static Value iri(String name) {
        return new Value.Iri(Prefixes.BUILT_IN.expand(name).orElseThrow());
    }

    /** The shapes of the triples of this shape whose property is functional. */
    List<Shape> functional(Shape triples) {
        return triples.arguments().get(Shape.PROPERTY).map(Set::of).orElse(functional).stream()
                .filter(this::isFunctional)
                .sorted()
                .map(property -> triples.meet(new Shape(
                        Signature.TRIPLE, List.of(Optional.empty(), Optional.of(property), Optional.empty()))))
                .toList();
    }

    private boolean isFunctional(Value property) {
        return functional.contains(property)
                || (property instanceof Value.Iri iri && iri.iri().startsWith(WANTED));
    }

    /** Whether the environment gives a subject at most one value of the property at a time. */
    boolean isSingleValued(Value property) {
        return isFunctional(property) || !manyValued.contains(property);
    }

    private void noteDeclaration(Shape head) {
        boolean states = head.isTriple() || Action.of(head.predicate()).orElse(Action.DELETE) != Action.DELETE;
        if (states && head.arguments().subList(1, 3).equals(List.of(Optional.of(TYPE), Optional.of(FUNCTIONAL)))) {
            head.arguments().get(Shape.SUBJECT).ifPresent(functional::add);
        }
    }

    /** A rule that asks for two values of one subject at once expects that there can be. */
    private void noteTwoValues(List<Atom> triples) {
        for (Atom one : triples) {
            for (Atom other : triples) {
                if (text(one, Shape.SUBJECT).equals(text(other, Shape.SUBJECT))
                        && text(one, Shape.PROPERTY).equals(text(other, Shape.PROPERTY))
                        && !text(one, Shape.OBJECT).equals(text(other, Shape.OBJECT))) {
                    noteManyValued(one);
                }
            }
        }
    }

    /** So does one that counts or adds up the values of one subject. */
    private void noteCollectedValues(Literal literal, List<Literal> body) {
        if (!(literal instanceof Literal.Aggregate aggregate)) {
            return;
        }
        Set<String> global = names(
                body.stream().filter(Literal.Symbolic.class::isInstance).flatMap(other -> other.variables().stream()));
        for (Literal.Aggregate.Element element : aggregate.elements()) {
            Set<String> collected = names(element.tuple().stream().flatMap(term -> term.variables().stream()));
            triples(element.condition()).stream()
                    .filter(triple ->
                            global.containsAll(names(triple.arguments().get(Shape.SUBJECT).variables().stream())))
                    .filter(triple -> collected.contains(text(triple, Shape.OBJECT)))
                    .forEach(this::noteManyValued);
        }
    }

    private void noteManyValued(Atom triple) {
        Shape.of(triple).arguments().get(Shape.PROPERTY).ifPresent(manyValued::add);
    }

    private static Set<String> names(Stream<Term.Variable> variables) {
        return variables.map(Term.Variable::name).collect(toSet());
    }

    private static String text(Atom triple, int position) {
        return triple.arguments().get(position).toString();
    }

    /** The triples that must be present. */
    private static List<Atom> triples(List<Literal> literals) {
        List<Atom> triples = new ArrayList<>();
        for (Literal literal : literals) {
            if (literal instanceof Literal.Symbolic symbolic && symbolic.sign() == Sign.POSITIVE) {
                triples.add(Shape.asTriple(symbolic.atom()));
            }
        }
        triples.removeIf(atom -> !atom.signature().equals(Signature.TRIPLE));
        return triples;
    }
}
