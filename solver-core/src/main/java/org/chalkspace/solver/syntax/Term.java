package org.chalkspace.solver.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.chalkspace.solver.Value;

/** A term, which may hold variables and arithmetic. */
public sealed interface Term {
    Span span();

    /** A copy with each direct subterm replaced. */
    Term mapChildren(UnaryOperator<Term> change);

    /** The direct subterms. */
    List<Term> children();

    /** A copy with every subterm replaced, from the leaves up to this term. */
    default Term transform(UnaryOperator<Term> change) {
        return change.apply(mapChildren(child -> child.transform(change)));
    }

    /** Visits this term and then every subterm. */
    default void walk(Consumer<Term> visitor) {
        visitor.accept(this);
        for (Term child : children()) {
            child.walk(visitor);
        }
    }

    /** Whether this term or any subterm passes the test. */
    default boolean contains(Predicate<Term> test) {
        if (test.test(this)) {
            return true;
        }
        for (Term child : children()) {
            if (child.contains(test)) {
                return true;
            }
        }
        return false;
    }

    /** Every occurrence of a variable, from left to right. */
    default List<Variable> variables() {
        List<Variable> found = new ArrayList<>();
        walk(term -> {
            if (term instanceof Variable variable) {
                found.add(variable);
            }
        });
        return found;
    }

    /** Any ground value. The parser makes one of a number, a string, an IRI, a bare name, #inf and #sup. */
    record Constant(Value value, Span span) implements Term {
        @Override
        public Term mapChildren(UnaryOperator<Term> change) {
            return this;
        }

        @Override
        public List<Term> children() {
            return List.of();
        }

        @Override
        public String toString() {
            return Printer.PLAIN.print(this);
        }
    }

    /** A variable. Each one that is named {@code _} differs from every other. */
    record Variable(String name, Span span) implements Term {
        public static final String ANONYMOUS = "_";

        public boolean isAnonymous() {
            return name.equals(ANONYMOUS);
        }

        /** The name for messages: {@code _} for a variable that a rewrite made up, and else what the user wrote. */
        public String writtenName() {
            int mark = name.indexOf(Signature.HIDDEN);
            return mark < 0 ? name : mark == 0 ? ANONYMOUS : name.substring(0, mark);
        }

        @Override
        public Term mapChildren(UnaryOperator<Term> change) {
            return this;
        }

        @Override
        public List<Term> children() {
            return List.of();
        }

        @Override
        public String toString() {
            return name;
        }
    }

    /** {@code f(X,1)}, or a tuple if the name is empty. {@code -f(X)} is a {@link Unary} around it. */
    record Function(String name, List<Term> arguments, Span span) implements Term {
        public Function {
            arguments = List.copyOf(arguments);
        }

        @Override
        public Term mapChildren(UnaryOperator<Term> change) {
            return new Function(name, Nodes.each(arguments, change), span);
        }

        @Override
        public List<Term> children() {
            return arguments;
        }

        @Override
        public String toString() {
            return Printer.PLAIN.print(this);
        }
    }

    record Unary(Unary.Operator operator, Term operand, Span span) implements Term {
        public enum Operator {
            /** {@code -X}: negates a number, or flips the sign of a function. */
            MINUS,
            /** {@code ~X} */
            COMPLEMENT,
            /** {@code |X|} */
            ABSOLUTE
        }

        @Override
        public Term mapChildren(UnaryOperator<Term> change) {
            return new Unary(operator, change.apply(operand), span);
        }

        @Override
        public List<Term> children() {
            return List.of(operand);
        }

        @Override
        public String toString() {
            return Printer.PLAIN.print(this);
        }
    }

    record Binary(Binary.Operator operator, Term left, Term right, Span span) implements Term {
        public enum Operator {
            XOR("^", 1),
            OR("?", 2),
            AND("&", 3),
            PLUS("+", 4),
            MINUS("-", 4),
            TIMES("*", 5),
            /** Truncates. */
            DIVIDE("/", 5),
            MODULO("\\", 5),
            POWER("**", 6),
            /** {@code #div(A,B)}: keeps the fraction. */
            DIVIDE_EXACTLY("#div", 8);

            private final String symbol;
            private final int precedence;

            Operator(String symbol, int precedence) {
                this.symbol = symbol;
                this.precedence = precedence;
            }

            public String symbol() {
                return symbol;
            }

            int precedence() {
                return precedence;
            }
        }

        @Override
        public Term mapChildren(UnaryOperator<Term> change) {
            return new Binary(operator, change.apply(left), change.apply(right), span);
        }

        @Override
        public List<Term> children() {
            return List.of(left, right);
        }

        @Override
        public String toString() {
            return Printer.PLAIN.print(this);
        }
    }

    /** {@code low..high}: each integer in turn. */
    record Interval(Term low, Term high, Span span) implements Term {
        @Override
        public Term mapChildren(UnaryOperator<Term> change) {
            return new Interval(change.apply(low), change.apply(high), span);
        }

        @Override
        public List<Term> children() {
            return List.of(low, high);
        }

        @Override
        public String toString() {
            return Printer.PLAIN.print(this);
        }
    }

    /**
     * {@code (a;b)}: each alternative in turn. An alternative is one term, except where the pool is the only argument
     * of an atom or a named function: there it is a whole list of arguments, as in {@code p(1,2;3)}.
     */
    record Pool(List<List<Term>> alternatives, Span span) implements Term {
        public Pool {
            alternatives = List.copyOf(Nodes.each(alternatives, List::copyOf));
        }

        @Override
        public Term mapChildren(UnaryOperator<Term> change) {
            return new Pool(Nodes.each(alternatives, terms -> Nodes.each(terms, change)), span);
        }

        @Override
        public List<Term> children() {
            return alternatives.stream().flatMap(List::stream).toList();
        }

        @Override
        public String toString() {
            return Printer.PLAIN.print(this);
        }
    }
}
