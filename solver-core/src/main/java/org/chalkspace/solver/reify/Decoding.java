package org.chalkspace.solver.reify;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.syntax.Atom;
import org.chalkspace.solver.syntax.Head;
import org.chalkspace.solver.syntax.Literal;
import org.chalkspace.solver.syntax.Rule;
import org.chalkspace.solver.syntax.Signature;
import org.chalkspace.solver.syntax.Span;
import org.chalkspace.solver.syntax.Statement;
import org.chalkspace.solver.syntax.Term;

/** The rules that {@code meta/printing.lp} asks for: one for each name, since no rule can make a name from a string. */
final class Decoding {
    private final Set<Signature> names = new TreeSet<>();

    private Decoding() {}

    static List<Rule> rules(List<Statement> statements) {
        Decoding decoding = new Decoding();
        for (Statement statement : statements) {
            statement.atoms().forEach(atom -> decoding.note(atom.name(), atom.arguments(), atom.negative()));
            statement.outerTerms().forEach(term -> term.walk(decoding::note));
        }
        return decoding.names.stream().map(Decoding::rule).toList();
    }

    private void note(Term term) {
        if (term instanceof Term.Function function) {
            note(function.name(), function.arguments(), false);
        } else if (term instanceof Term.Constant constant && constant.value() instanceof Value.Function value) {
            // Data that was loaded, not parsed, holds whole terms as constants.
            List<Term> arguments = Atom.of(value, Span.NONE).arguments();
            if (!arguments.isEmpty()) {
                note(value.name(), arguments, false);
                arguments.forEach(this::note);
            }
        }
    }

    private void note(String name, List<Term> arguments, boolean negative) {
        if (arguments.size() == 1 && arguments.get(0) instanceof Term.Pool pool) {
            pool.alternatives().forEach(list -> names.add(new Signature(name, list.size(), negative)));
        } else {
            names.add(new Signature(name, arguments.size(), negative));
        }
    }

    private static Rule rule(Signature signature) {
        List<Term> arguments = new ArrayList<>();
        List<Literal> body = new ArrayList<>();
        Term codes = constant(new Value.Function(""));
        for (int i = signature.arity(); i > 0; i--) {
            Term code = new Term.Variable("Code" + i, Span.NONE);
            Term argument = new Term.Variable("Term" + i, Span.NONE);
            codes = new Term.Function("", List.of(code, codes), Span.NONE);
            arguments.add(0, argument);
            body.add(Literal.Symbolic.positive(atom("native", code, argument)));
        }
        Term arity = constant(new Value.Int(signature.arity()));
        Term name = constant(Texts.name(signature.name(), signature.negative()));
        Term whole = atom("term", arity, name, codes).toTerm();
        body.add(0, Literal.Symbolic.positive(atom("printed", whole)));
        Term written = new Atom(signature.name(), arguments, signature.negative(), Span.NONE).toTerm();
        return new Rule(new Head.Single(atom("native", whole, written)), body, Span.NONE);
    }

    private static Atom atom(String name, Term... arguments) {
        return new Atom(name, List.of(arguments), Span.NONE);
    }

    private static Term constant(Value value) {
        return new Term.Constant(value, Span.NONE);
    }
}
