package org.chalkspace.solver.reify;

import java.util.ArrayList;
import java.util.List;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.syntax.Atom;
import org.chalkspace.solver.syntax.Parser;
import org.chalkspace.solver.syntax.Program;
import org.chalkspace.solver.syntax.Rule;
import org.chalkspace.solver.syntax.Span;
import org.chalkspace.solver.syntax.Statement;

/** Evaluates a program through the metaprograms in {@code ontologies/rules}, which must be on the class path. */
public final class Meta {
    private static final String EVALUATION = """
            #include <metagrounder>. #include <metaevaluator>. #include <meta/printing>. untraced.""";

    private static final String COVERAGE = """
            #include <meta/tree>. #include <meta/binding>. #include <meta/plan>. #include <meta/coverage>.
            #show unsupported/2.""";

    private Meta() {}

    /** The program as data, with the metaprograms that give it its meaning. It is plain ASP if the program is. */
    static Program evaluation(Reification program) {
        List<Statement> statements = new ArrayList<>(withFacts(EVALUATION, program));
        statements.removeIf(statement -> statement instanceof Statement.Declaration declaration
                && declaration.kind() == Statement.Declaration.Kind.SHOW);
        statements.addAll(Decoding.rules(program.statements()));
        // Last, where they change how answers are printed, but not how the rest would be read.
        program.statements().stream().filter(Statement.Prefix.class::isInstance).forEach(statements::add);
        return new Program(statements);
    }

    /** A program whose one answer set names all that the metaprograms do not cover. */
    static Program coverage(Reification program) {
        return new Program(withFacts(COVERAGE, program));
    }

    private static List<Statement> withFacts(String metaprogram, Reification program) {
        List<Statement> statements = new ArrayList<>(Parser.parse(metaprogram).statements());
        for (Value.Function fact : program.facts()) {
            statements.add(Rule.fact(Atom.of(fact, Span.NONE)));
        }
        return statements;
    }
}
