package org.chalkspace.solver.syntax;

import java.util.List;
import java.util.function.UnaryOperator;

/** A head and a body: a fact, a rule, a constraint, a weak constraint, or a directive that has a body. */
public record Rule(Head head, List<Literal> body, Span span) implements Statement {
    public Rule {
        body = List.copyOf(body);
    }

    public static Rule fact(Atom atom) {
        return new Rule(new Head.Single(atom), List.of(), atom.span());
    }

    public Rule withHead(Head head) {
        return new Rule(head, body, span);
    }

    public Rule withBody(List<Literal> body) {
        return new Rule(head, body, span);
    }

    @Override
    public Rule map(UnaryOperator<Atom> atoms, UnaryOperator<Term> terms) {
        return new Rule(head.map(atoms, terms), Nodes.literals(body, atoms, terms), span);
    }

    @Override
    public Rule mapAtoms(UnaryOperator<Atom> atoms) {
        return map(atoms, term -> term);
    }

    @Override
    public Rule mapTerms(UnaryOperator<Term> terms) {
        return map(atom -> atom.mapArguments(terms), terms);
    }

    /** Large programs are mostly facts, so these are not walked in the general way. */
    @Override
    public List<Atom> atoms() {
        return body.isEmpty() && head instanceof Head.Single fact ? List.of(fact.atom()) : Statement.super.atoms();
    }

    @Override
    public List<Term> outerTerms() {
        return body.isEmpty() && head instanceof Head.Single fact
                ? fact.atom().arguments()
                : Statement.super.outerTerms();
    }

    @Override
    public String toString() {
        return Printer.PLAIN.print(this);
    }
}
