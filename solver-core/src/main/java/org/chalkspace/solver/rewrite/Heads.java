package org.chalkspace.solver.rewrite;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.syntax.AggregateFunction;
import org.chalkspace.solver.syntax.Atom;
import org.chalkspace.solver.syntax.Guard;
import org.chalkspace.solver.syntax.Head;
import org.chalkspace.solver.syntax.Literal;
import org.chalkspace.solver.syntax.Relation;
import org.chalkspace.solver.syntax.Rule;
import org.chalkspace.solver.syntax.Sign;
import org.chalkspace.solver.syntax.Term;

/** Splits choices and head aggregates into free choices and a constraint, and leaves only atoms in disjunctions. */
final class Heads implements Pass {
    private final Names names;

    Heads(Names names) {
        this.names = names;
    }

    @Override
    public void apply(Rule rule, List<Rule> out) {
        Head head = rule.head();
        if (head instanceof Head.Disjunction disjunction) {
            out.add(disjunction(rule, disjunction));
        } else if (head instanceof Head.Choice choice) {
            List<Head.Aggregate.Element> elements = choice.elements().stream()
                    .map(element -> new Head.Aggregate.Element(List.of(), element))
                    .toList();
            Literal violation = new Literal.Cardinality(Sign.NOT, choice.elements(), choice.guards(), head.span());
            split(rule, elements, choice.guards(), violation, out);
        } else if (head instanceof Head.Aggregate aggregate) {
            List<Literal.Aggregate.Element> counted = aggregate.elements().stream()
                    .map(element -> counted(element.tuple(), element.choice()))
                    .toList();
            Literal violation =
                    new Literal.Aggregate(Sign.NOT, aggregate.function(), counted, aggregate.guards(), head.span());
            List<Head.Aggregate.Element> chosen = aggregate.elements().stream()
                    .flatMap(element -> weighed(element, aggregate.function()).stream())
                    .toList();
            split(rule, chosen, aggregate.guards(), violation, out);
        } else {
            out.add(rule);
        }
    }

    /** The elements of a head that has any. */
    static List<Literal.Conditional> elements(Head head) {
        if (head instanceof Head.Aggregate aggregate) {
            return aggregate.elements().stream()
                    .map(Head.Aggregate.Element::choice)
                    .toList();
        }
        if (head instanceof Head.Disjunction disjunction) {
            return disjunction.elements();
        }
        return head instanceof Head.Choice choice ? choice.elements() : List.of();
    }

    /** As in gringo, an element that a sum ignores, for want of a weight, offers no choice. */
    private static Optional<Head.Aggregate.Element> weighed(
            Head.Aggregate.Element element, AggregateFunction function) {
        if (function != AggregateFunction.SUM && function != AggregateFunction.SUM_PLUS) {
            return Optional.of(element);
        }
        List<Term> tuple = new ArrayList<>(element.tuple());
        if (tuple.isEmpty()) {
            return Optional.empty();
        }
        // Only a number has an absolute value.
        tuple.set(
                0,
                new Term.Unary(
                        Term.Unary.Operator.ABSOLUTE, tuple.get(0), tuple.get(0).span()));
        return Optional.of(new Head.Aggregate.Element(tuple, element.choice()));
    }

    private void split(
            Rule rule, List<Head.Aggregate.Element> elements, List<Guard> guards, Literal violation, List<Rule> out) {
        Set<String> globals = Scopes.globals(rule);
        List<Literal> body = sharedBody(rule, globals, out);
        for (Head.Aggregate.Element element : elements) {
            if (element.choice().literal() instanceof Literal.Symbolic chosen && chosen.sign() == Sign.POSITIVE) {
                List<Literal> condition = new ArrayList<>(element.choice().condition());
                requireDefined(Scopes.bounds(guards), condition);
                requireDefined(element.tuple(), condition);
                Rule choice = new Rule(Head.Choice.of(chosen.atom()), condition, rule.span())
                        .mapTerms(names.localsApart(globals));
                out.add(choice.withBody(Scopes.concat(body, choice.body())));
            }
        }
        if (!guards.isEmpty()) {
            out.add(new Rule(new Head.None(rule.head().span()), Scopes.concat(body, List.of(violation)), rule.span()));
        }
    }

    /** The body for the parts of a split rule. One with aggregates gets a name, so that it is ground only once. */
    private List<Literal> sharedBody(Rule rule, Set<String> globals, List<Rule> out) {
        if (rule.body().stream().noneMatch(Heads::hasElements)) {
            return rule.body();
        }
        Atom name = names.atom("body", Scopes.among(rule.head(), globals), rule.span());
        out.add(rule.withHead(new Head.Single(name)));
        return List.of(Literal.Symbolic.positive(name));
    }

    private static boolean hasElements(Literal literal) {
        return literal instanceof Literal.Aggregate
                || literal instanceof Literal.Cardinality
                || literal instanceof Literal.Conditional;
    }

    /** An undefined guard or tuple drops its rule or element, and so must drop the choice too. */
    private void requireDefined(List<Term> terms, List<Literal> condition) {
        for (Term term : terms) {
            if (!(term instanceof Term.Constant || term instanceof Term.Variable)) {
                names.standIn(term, condition);
            }
        }
    }

    private Rule disjunction(Rule rule, Head.Disjunction disjunction) {
        List<Literal> body = new ArrayList<>(rule.body());
        List<Literal.Conditional> atoms = new ArrayList<>();
        for (Literal.Conditional element : disjunction.elements()) {
            if (element.literal() instanceof Literal.Symbolic symbolic && symbolic.sign() == Sign.POSITIVE) {
                atoms.add(new Literal.Conditional(
                        names.withoutIntervals(symbolic, body), element.condition(), element.span()));
            } else {
                body.add(element.condition().isEmpty() ? negated(element.literal()) : noInstance(element));
            }
        }
        Head head = new Head.Disjunction(atoms, disjunction.span());
        if (atoms.isEmpty()) {
            head = new Head.None(head.span());
        } else if (atoms.size() == 1 && atoms.get(0).condition().isEmpty()) {
            head = new Head.Single(head.atoms().get(0));
        }
        return new Rule(head, body, rule.span());
    }

    private static Literal negated(Literal literal) {
        if (literal instanceof Literal.Symbolic symbolic) {
            return new Literal.Symbolic(symbolic.sign().negated(), symbolic.atom(), literal.span());
        }
        if (literal instanceof Literal.Comparison comparison) {
            return new Literal.Comparison(
                    comparison.left(), comparison.relation().negated(), comparison.right(), literal.span());
        }
        return new Literal.Truth(!((Literal.Truth) literal).value(), literal.span());
    }

    private static Literal noInstance(Literal.Conditional element) {
        Term zero = new Term.Constant(new Value.Int(0), element.span());
        return new Literal.Aggregate(
                Sign.NOT,
                AggregateFunction.COUNT,
                List.of(counted(List.of(zero), element)),
                List.of(new Guard(Relation.GREATER, zero)),
                element.span());
    }

    private static Literal.Aggregate.Element counted(List<Term> tuple, Literal.Conditional element) {
        return new Literal.Aggregate.Element(
                tuple, Scopes.concat(element.condition(), List.of(element.literal())), element.span());
    }
}
