package org.chalkspace.solver.syntax;

import java.util.List;
import java.util.function.UnaryOperator;

/** What a program is made of. The parser resolves {@code #include} and {@code #program base}, so they have no node. */
public sealed interface Statement extends Node<Statement>
        permits Rule,
                Statement.Optimize,
                Statement.Const,
                Statement.Declaration,
                Statement.ShowNothing,
                Statement.Prefix,
                Statement.Query {

    /** {@code #minimize { ... }.} or {@code #maximize}. Each element is a rule whose head is a {@link Head.Cost}. */
    record Optimize(boolean maximize, List<Rule> elements, Span span) implements Statement {
        public Optimize {
            elements = List.copyOf(elements);
        }

        @Override
        public Statement map(UnaryOperator<Atom> atoms, UnaryOperator<Term> terms) {
            return new Optimize(maximize, Nodes.each(elements, element -> element.map(atoms, terms)), span);
        }

        @Override
        public String toString() {
            return Printer.PLAIN.print(this);
        }
    }

    /** {@code #const name = value.} One that is marked {@code [override]}, or comes from {@code -c}, beats others. */
    record Const(String name, Term value, boolean override, Span span) implements Statement {
        @Override
        public Statement map(UnaryOperator<Atom> atoms, UnaryOperator<Term> terms) {
            return new Const(name, terms.apply(value), override, span);
        }

        @Override
        public String toString() {
            return Printer.PLAIN.print(this);
        }
    }

    /** {@code #show p/1.}, {@code #defined p/1.} or {@code #project p/1.} */
    record Declaration(Kind kind, Signature signature, Span span) implements Statement {
        public enum Kind {
            SHOW,
            DEFINED,
            PROJECT
        }

        @Override
        public Statement map(UnaryOperator<Atom> atoms, UnaryOperator<Term> terms) {
            return this;
        }

        @Override
        public String toString() {
            return Printer.PLAIN.print(this);
        }
    }

    /** {@code #show.} */
    record ShowNothing(Span span) implements Statement {
        @Override
        public Statement map(UnaryOperator<Atom> atoms, UnaryOperator<Term> terms) {
            return this;
        }

        @Override
        public String toString() {
            return Printer.PLAIN.print(this);
        }
    }

    /** {@code #prefix name: <iri>.} The IRIs of a tree are already whole; this is kept for printing. */
    record Prefix(String name, String iri, Span span) implements Statement {
        @Override
        public Statement map(UnaryOperator<Atom> atoms, UnaryOperator<Term> terms) {
            return this;
        }

        @Override
        public String toString() {
            return Printer.PLAIN.print(this);
        }
    }

    /** {@code p(X)?} asks for the instances that hold in every answer set. */
    record Query(Atom atom, Span span) implements Statement {
        @Override
        public Statement map(UnaryOperator<Atom> atoms, UnaryOperator<Term> terms) {
            return new Query(atoms.apply(atom), span);
        }

        @Override
        public String toString() {
            return Printer.PLAIN.print(this);
        }
    }
}
