package org.chalkspace.solver.reify;

import java.util.ArrayList;
import java.util.List;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.syntax.Atom;
import org.chalkspace.solver.syntax.Diagnostic;
import org.chalkspace.solver.syntax.Head;
import org.chalkspace.solver.syntax.Includes;
import org.chalkspace.solver.syntax.Parser;
import org.chalkspace.solver.syntax.Program;
import org.chalkspace.solver.syntax.ProgramException;
import org.chalkspace.solver.syntax.Rule;
import org.chalkspace.solver.syntax.Source;
import org.chalkspace.solver.syntax.Span;
import org.chalkspace.solver.syntax.Statement;
import org.chalkspace.solver.syntax.Term;

/**
 * Reads the program that files of facts describe. A file that has {@code freectr} is whole, and has ids of its own, so
 * files that were reified one by one can be given together. All other files share their ids.
 */
public final class ReifiedFiles {
    private ReifiedFiles() {}

    /**
     * Returns the statements of all the files.
     *
     * @throws ProgramException if a file holds more than facts, or the facts do not describe a program
     */
    public static Program read(List<Source> sources) {
        List<Statement> statements = new ArrayList<>();
        List<Value.Function> shared = new ArrayList<>();
        List<String> sharing = new ArrayList<>();
        for (Source source : sources) {
            List<Value.Function> facts = facts(source);
            if (facts.stream().anyMatch(fact -> fact.name().equals(Facts.END))) {
                statements.addAll(dereify(source.name(), facts));
            } else {
                shared.addAll(facts);
                sharing.add(source.name());
            }
        }
        List<Statement> rest = dereify(String.join(", ", sharing), shared);
        if (statements.isEmpty() && rest.isEmpty() && !shared.isEmpty()) {
            throw new ProgramException(Diagnostic.error(Span.NONE, String.join(", ", sharing) + ": no hasrule fact")
                    .withHint("A reified program is what \"chalk reify\" prints."));
        }
        statements.addAll(rest);
        return new Program(statements);
    }

    private static List<Statement> dereify(String name, List<Value.Function> facts) {
        try {
            return Dereifier.dereify(FactReader.read(facts)).statements();
        } catch (MalformedTreeException e) {
            throw new ProgramException(Diagnostic.error(Span.NONE, name + ": " + e.getMessage()));
        }
    }

    private static List<Value.Function> facts(Source source) {
        List<Value.Function> facts = new ArrayList<>();
        for (Statement statement : Parser.parse(List.of(source), Includes.NONE).statements()) {
            if (statement instanceof Rule rule && rule.body().isEmpty() && rule.head() instanceof Head.Single head) {
                Atom atom = head.atom();
                facts.add(new Value.Function(atom.name(), values(atom.arguments()), atom.negative()));
            } else if (!(statement instanceof Statement.Prefix)) {
                throw notAFact(statement.span());
            }
        }
        return facts;
    }

    private static List<Value> values(List<Term> terms) {
        List<Value> values = new ArrayList<>(terms.size());
        for (Term term : terms) {
            if (term instanceof Term.Constant constant) {
                values.add(constant.value());
            } else if (term instanceof Term.Function function) {
                values.add(new Value.Function(function.name(), values(function.arguments())));
            } else {
                throw notAFact(term.span());
            }
        }
        return values;
    }

    private static ProgramException notAFact(Span span) {
        return new ProgramException(Diagnostic.error(span, "a reified program holds only plain facts")
                .withHint("\"chalk reify\" turns rules into such facts."));
    }
}
