package org.chalkspace.solver.syntax;

import java.util.List;
import java.util.function.UnaryOperator;
import org.chalkspace.solver.ExternalSource;
import org.jspecify.annotations.Nullable;

/**
 * A part of a body. {@link Symbolic}, {@link Comparison} and {@link Truth} are <em>simple</em>: only they may stand in
 * a condition, or before one.
 */
public sealed interface Literal extends Node<Literal> {

    /** An atom, under no, one or two {@code not}. */
    record Symbolic(Sign sign, Atom atom, Span span) implements Literal {
        public static Symbolic positive(Atom atom) {
            return new Symbolic(Sign.POSITIVE, atom, atom.span());
        }

        @Override
        public Symbolic map(UnaryOperator<Atom> atoms, UnaryOperator<Term> terms) {
            return new Symbolic(sign, atoms.apply(atom), span);
        }

        @Override
        public String toString() {
            return Printer.PLAIN.print(this);
        }
    }

    /** {@code X < Y}. The parser folds a {@code not} into the relation, and splits a chain such as {@code 1<X<5}. */
    record Comparison(Term left, Relation relation, Term right, Span span) implements Literal {
        @Override
        public Comparison map(UnaryOperator<Atom> atoms, UnaryOperator<Term> terms) {
            return new Comparison(terms.apply(left), relation, terms.apply(right), span);
        }

        @Override
        public String toString() {
            return Printer.PLAIN.print(this);
        }
    }

    /** {@code #true} or {@code #false}. */
    record Truth(boolean value, Span span) implements Literal {
        @Override
        public Truth map(UnaryOperator<Atom> atoms, UnaryOperator<Term> terms) {
            return this;
        }

        @Override
        public String toString() {
            return Printer.PLAIN.print(this);
        }
    }

    /** {@code p(X) : q(X)}. It is also the element of a disjunction or a set, where the condition may be empty. */
    record Conditional(Literal literal, List<Literal> condition, Span span) implements Literal {
        public Conditional {
            condition = List.copyOf(condition);
        }

        /** The element that is just this atom. */
        public static Conditional of(Atom atom) {
            return new Conditional(Symbolic.positive(atom), List.of(), atom.span());
        }

        @Override
        public Conditional map(UnaryOperator<Atom> atoms, UnaryOperator<Term> terms) {
            return new Conditional(literal.map(atoms, terms), Nodes.literals(condition, atoms, terms), span);
        }

        @Override
        public String toString() {
            return Printer.PLAIN.print(this);
        }
    }

    /** {@code 1 <= #sum { W,X : p(X,W) } <= 5}, with at most two guards. */
    record Aggregate(Sign sign, AggregateFunction function, List<Element> elements, List<Guard> guards, Span span)
            implements Literal {
        public Aggregate {
            elements = List.copyOf(elements);
            guards = List.copyOf(guards);
        }

        /** {@code W,X : p(X,W)} */
        public record Element(List<Term> tuple, List<Literal> condition, Span span) implements Node<Element> {
            public Element {
                tuple = List.copyOf(tuple);
                condition = List.copyOf(condition);
            }

            @Override
            public Element map(UnaryOperator<Atom> atoms, UnaryOperator<Term> terms) {
                return new Element(Nodes.each(tuple, terms), Nodes.literals(condition, atoms, terms), span);
            }
        }

        @Override
        public Aggregate map(UnaryOperator<Atom> atoms, UnaryOperator<Term> terms) {
            List<Element> mapped = Nodes.each(elements, element -> element.map(atoms, terms));
            return new Aggregate(sign, function, mapped, Nodes.guards(guards, terms), span);
        }

        @Override
        public String toString() {
            return Printer.PLAIN.print(this);
        }
    }

    /** {@code 1 { p(X) : q(X) } 2}: counts the distinct literals that hold. */
    record Cardinality(Sign sign, List<Conditional> elements, List<Guard> guards, Span span) implements Literal {
        public Cardinality {
            elements = List.copyOf(elements);
            guards = List.copyOf(guards);
        }

        @Override
        public Cardinality map(UnaryOperator<Atom> atoms, UnaryOperator<Term> terms) {
            return new Cardinality(sign, Nodes.conditionals(elements, atoms, terms), Nodes.guards(guards, terms), span);
        }

        @Override
        public String toString() {
            return Printer.PLAIN.print(this);
        }
    }

    /** {@code &name[inputs](outputs)<tags>}. A tag is a list of words, such as {@code monotonic p}. */
    record External(
            Sign sign,
            String name,
            List<Term> inputs,
            List<Term> outputs,
            List<List<String>> tags,
            @Nullable Link link,
            Span span)
            implements Literal {
        public External {
            inputs = List.copyOf(inputs);
            outputs = List.copyOf(outputs);
            tags = List.copyOf(Nodes.each(tags, List::copyOf));
        }

        public External(
                Sign sign, String name, List<Term> inputs, List<Term> outputs, List<List<String>> tags, Span span) {
            this(sign, name, inputs, outputs, tags, null, span);
        }

        /**
         * What the rewrite found the name to mean.
         *
         * @param source has the rule's tags besides its own
         * @param feed stands for a made-up predicate, whose one argument is each atom of the predicate inputs; null if
         *     there are no such inputs
         */
        public record Link(ExternalSource source, @Nullable Atom feed) {}

        /** Whether it is known to have predicate inputs. */
        public boolean readsAtoms() {
            return link != null && link.feed() != null;
        }

        @Override
        public External map(UnaryOperator<Atom> atoms, UnaryOperator<Term> terms) {
            Link mapped =
                    link == null || link.feed() == null ? link : new Link(link.source(), atoms.apply(link.feed()));
            return new External(sign, name, Nodes.each(inputs, terms), Nodes.each(outputs, terms), tags, mapped, span);
        }

        @Override
        public String toString() {
            return Printer.PLAIN.print(this);
        }
    }

    /** In a fuzzy rule, {@code 0.8} or {@code #degree(T)}. */
    record Degree(Term term, Span span) implements Literal {
        @Override
        public Degree map(UnaryOperator<Atom> atoms, UnaryOperator<Term> terms) {
            return new Degree(terms.apply(term), span);
        }

        @Override
        public String toString() {
            return Printer.PLAIN.print(this);
        }
    }

    /** In a fuzzy rule, {@code #luk(a, not b)} or another t-norm. */
    record Norm(TNorm norm, List<Literal> parts, Span span) implements Literal {
        public Norm {
            parts = List.copyOf(parts);
        }

        @Override
        public Norm map(UnaryOperator<Atom> atoms, UnaryOperator<Term> terms) {
            return new Norm(norm, Nodes.literals(parts, atoms, terms), span);
        }

        @Override
        public String toString() {
            return Printer.PLAIN.print(this);
        }
    }

    /** In a fuzzy rule, {@code #godel(a)}: 1 if the atom has the degree 0, and else 0. */
    record Godel(Atom atom, Span span) implements Literal {
        @Override
        public Godel map(UnaryOperator<Atom> atoms, UnaryOperator<Term> terms) {
            return new Godel(atoms.apply(atom), span);
        }

        @Override
        public String toString() {
            return Printer.PLAIN.print(this);
        }
    }
}
