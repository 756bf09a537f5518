package org.chalkspace.solver.rewrite;

import java.util.ArrayList;
import java.util.List;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.syntax.AggregateFunction;
import org.chalkspace.solver.syntax.Literal;
import org.chalkspace.solver.syntax.Rule;
import org.chalkspace.solver.syntax.Term;

/** Turns {@code { a : b }} in a body into a {@code #count} of tuples that tell its literals apart. */
final class Cardinalities implements Pass {
    private final Names names;

    Cardinalities(Names names) {
        this.names = names;
    }

    @Override
    public void apply(Rule rule, List<Rule> out) {
        out.add(rule.withBody(rule.body().stream()
                .map(literal -> literal instanceof Literal.Cardinality set ? count(set) : literal)
                .toList()));
    }

    private Literal count(Literal.Cardinality set) {
        List<Literal.Aggregate.Element> elements = new ArrayList<>();
        for (Literal.Conditional element : set.elements()) {
            List<Literal> condition = new ArrayList<>(element.condition());
            Literal literal = names.withoutIntervals(element.literal(), condition);
            condition.add(literal);
            elements.add(new Literal.Aggregate.Element(tuple(literal, elements.size()), condition, element.span()));
        }
        return new Literal.Aggregate(set.sign(), AggregateFunction.COUNT, elements, set.guards(), set.span());
    }

    /** As in gringo, equal atoms count once, but comparisons count once for each element that holds them. */
    private static List<Term> tuple(Literal literal, int position) {
        if (literal instanceof Literal.Symbolic symbolic) {
            Term atom = BoardPredicates.asTriple(symbolic.atom()).toTerm();
            return switch (symbolic.sign()) {
                case POSITIVE -> List.of(atom);
                case NOT -> List.of(atom, number(1, literal));
                case NOT_NOT -> List.of(atom, number(2, literal));
            };
        }
        List<Term> tuple = new ArrayList<>(List.of(number(position, literal)));
        tuple.addAll(literal.outerTerms());
        return tuple;
    }

    private static Term number(int value, Literal place) {
        return new Term.Constant(new Value.Int(value), place.span());
    }
}
