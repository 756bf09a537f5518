package org.chalkspace.solver.syntax;

import java.util.List;
import java.util.function.UnaryOperator;

/** What a rule does when its body holds. Each directive that has a body is a rule with a head of its own kind. */
public sealed interface Head extends Node<Head> {

    /** The head of a constraint. */
    record None(Span span) implements Head {
        @Override
        public Head map(UnaryOperator<Atom> atoms, UnaryOperator<Term> terms) {
            return this;
        }
    }

    /** The head of a fact or a normal rule. */
    record Single(Atom atom) implements Head {
        @Override
        public Span span() {
            return atom.span();
        }

        @Override
        public Head map(UnaryOperator<Atom> atoms, UnaryOperator<Term> terms) {
            return new Single(atoms.apply(atom));
        }
    }

    /** {@code a | p(X) : q(X)}. A lone element that is more than an atom is a disjunction too. */
    record Disjunction(List<Literal.Conditional> elements, Span span) implements Head {
        public Disjunction {
            elements = List.copyOf(elements);
        }

        @Override
        public Head map(UnaryOperator<Atom> atoms, UnaryOperator<Term> terms) {
            return new Disjunction(Nodes.conditionals(elements, atoms, terms), span);
        }
    }

    /** {@code 1 { p(X) : q(X) } 2} */
    record Choice(List<Literal.Conditional> elements, List<Guard> guards, Span span) implements Head {
        public Choice {
            elements = List.copyOf(elements);
            guards = List.copyOf(guards);
        }

        /** The free choice of one atom. */
        public static Choice of(Atom atom) {
            return new Choice(List.of(Literal.Conditional.of(atom)), List.of(), atom.span());
        }

        @Override
        public Head map(UnaryOperator<Atom> atoms, UnaryOperator<Term> terms) {
            return new Choice(Nodes.conditionals(elements, atoms, terms), Nodes.guards(guards, terms), span);
        }
    }

    /** {@code #sum { W,X : p(X) : q(X,W) } <= 5} */
    record Aggregate(AggregateFunction function, List<Element> elements, List<Guard> guards, Span span)
            implements Head {
        public Aggregate {
            elements = List.copyOf(elements);
            guards = List.copyOf(guards);
        }

        /** {@code W,X : p(X) : q(X,W)} */
        public record Element(List<Term> tuple, Literal.Conditional choice) {
            public Element {
                tuple = List.copyOf(tuple);
            }
        }

        @Override
        public Head map(UnaryOperator<Atom> atoms, UnaryOperator<Term> terms) {
            List<Element> mapped = Nodes.each(
                    elements,
                    element -> new Element(
                            Nodes.each(element.tuple(), terms), element.choice().map(atoms, terms)));
            return new Aggregate(function, mapped, Nodes.guards(guards, terms), span);
        }
    }

    /** The {@code [weight@priority, tuple]} of a weak constraint. A priority that is not written is the constant 0. */
    record Cost(Term weight, Term priority, List<Term> tuple, Span span) implements Head {
        public Cost {
            tuple = List.copyOf(tuple);
        }

        @Override
        public Head map(UnaryOperator<Atom> atoms, UnaryOperator<Term> terms) {
            return new Cost(terms.apply(weight), terms.apply(priority), Nodes.each(tuple, terms), span);
        }
    }

    /** {@code #show term : body.} */
    record Show(Term term, Span span) implements Head {
        @Override
        public Head map(UnaryOperator<Atom> atoms, UnaryOperator<Term> terms) {
            return new Show(terms.apply(term), span);
        }
    }

    /** {@code #external atom : body. [value]}. A value that is not written is the constant {@code false}. */
    record External(Atom atom, Term value, Span span) implements Head {
        @Override
        public Head map(UnaryOperator<Atom> atoms, UnaryOperator<Term> terms) {
            return new External(atoms.apply(atom), terms.apply(value), span);
        }
    }

    /** {@code #project atom : body.} */
    record Project(Atom atom, Span span) implements Head {
        @Override
        public Head map(UnaryOperator<Atom> atoms, UnaryOperator<Term> terms) {
            return new Project(atoms.apply(atom), span);
        }
    }

    /** {@code #heuristic atom : body. [weight@priority, modifier]} */
    record Heuristic(Atom atom, Term weight, Term priority, Term modifier, Span span) implements Head {
        @Override
        public Head map(UnaryOperator<Atom> atoms, UnaryOperator<Term> terms) {
            return new Heuristic(
                    atoms.apply(atom), terms.apply(weight), terms.apply(priority), terms.apply(modifier), span);
        }
    }

    /** {@code #edge (from,to) : body.} The edges of an answer set must form no cycle. */
    record Edge(Term from, Term to, Span span) implements Head {
        @Override
        public Head map(UnaryOperator<Atom> atoms, UnaryOperator<Term> terms) {
            return new Edge(terms.apply(from), terms.apply(to), span);
        }
    }

    /** In a fuzzy rule, the degree that the body may have at most. */
    record Bound(Term degree, Span span) implements Head {
        @Override
        public Head map(UnaryOperator<Atom> atoms, UnaryOperator<Term> terms) {
            return new Bound(terms.apply(degree), span);
        }
    }
}
