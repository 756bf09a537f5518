package org.chalkspace.solver.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.chalkspace.solver.Value;

/** {@code p(X,1)}, {@code -p} if {@code negative}, or {@code "ex:temp"(S,O)}, whose name is {@code <full-iri>}. */
public record Atom(String name, List<Term> arguments, boolean negative, Span span) {
    public Atom {
        arguments = List.copyOf(arguments);
    }

    public Atom(String name, List<Term> arguments, Span span) {
        this(name, arguments, false, span);
    }

    /** The atom that writes a ground one. */
    public static Atom of(Value.Function atom, Span span) {
        List<Term> arguments = new ArrayList<>();
        atom.arguments().forEach(argument -> arguments.add(new Term.Constant(argument, span)));
        return new Atom(atom.name(), arguments, atom.negative(), span);
    }

    /** The predicate. While a pool stands among the arguments, the arity may be that of no instance. */
    public Signature signature() {
        return new Signature(name, arguments.size(), negative);
    }

    public Atom withArguments(List<Term> arguments) {
        return new Atom(name, arguments, negative, span);
    }

    public Atom mapArguments(UnaryOperator<Term> change) {
        return withArguments(Nodes.each(arguments, change));
    }

    /** The term whose value is this atom. */
    public Term toTerm() {
        Term function = new Term.Function(name, arguments, span);
        return negative ? new Term.Unary(Term.Unary.Operator.MINUS, function, span) : function;
    }

    @Override
    public String toString() {
        return Printer.PLAIN.print(this);
    }
}
