package org.chalkspace.solver.reify;

import static java.util.stream.Collectors.toSet;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.chalkspace.solver.Answer;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.pipeline.Instance;
import org.chalkspace.solver.pipeline.Mode;
import org.chalkspace.solver.pipeline.Question;
import org.chalkspace.solver.pipeline.Run;
import org.chalkspace.solver.pipeline.Settings;
import org.chalkspace.solver.pipeline.Stop;
import org.chalkspace.solver.rewrite.Board;
import org.chalkspace.solver.rewrite.Rewriter;
import org.chalkspace.solver.safety.Safety;
import org.chalkspace.solver.syntax.Atom;
import org.chalkspace.solver.syntax.Diagnostic;
import org.chalkspace.solver.syntax.Parser;
import org.chalkspace.solver.syntax.Program;
import org.chalkspace.solver.syntax.ProgramException;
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

    private static final int MOST_REFUSALS = 20;

    private Meta() {}

    /**
     * Returns the program as data, with the metaprograms that give it its meaning. The result has the same answer sets,
     * and shows them in the same way.
     *
     * @param data facts to add to the program
     * @throws ProgramException if a rule is unsafe, or has something that the metaprograms do not cover
     */
    public static Program translate(Program program, List<Value.Function> data) {
        Safety.require(Rewriter.rewrite(program).rules());
        Reification reified =
                Reification.of(program.with(asRules(asBoardAtoms(data))).statements());
        List<Diagnostic> refusals = uncovered(reified);
        if (!refusals.isEmpty()) {
            throw new ProgramException(refusals);
        }
        return evaluation(reified);
    }

    private static Program evaluation(Reification program) {
        List<Statement> statements = new ArrayList<>(Parser.parse(EVALUATION).statements());
        statements.removeIf(statement -> statement instanceof Statement.Declaration declaration
                && declaration.kind() == Statement.Declaration.Kind.SHOW);
        statements.addAll(asRules(program.facts()));
        statements.addAll(Decoding.rules(program.statements()));
        // Last, where they change how answers are printed, but not how the rest would be read.
        program.statements().stream().filter(Statement.Prefix.class::isInstance).forEach(statements::add);
        return new Program(statements);
    }

    /** The metaprograms know a triple only as {@code "ex:p"(S,O)}. */
    private static List<Value.Function> asBoardAtoms(List<Value.Function> facts) {
        Set<String> iris = facts.stream()
                .flatMap(fact -> fact.arguments().stream())
                .filter(Value.Iri.class::isInstance)
                .map(iri -> ((Value.Iri) iri).iri())
                .collect(toSet());
        return facts.stream().map(new Board(iris, false)::toAtom).toList();
    }

    private static List<Rule> asRules(List<Value.Function> facts) {
        return facts.stream().map(fact -> Rule.fact(Atom.of(fact, Span.NONE))).toList();
    }

    /** The metaprograms themselves say what they do not cover, so changing them needs no change here. */
    private static List<Diagnostic> uncovered(Reification program) {
        Instance analysis = new Instance(Parser.parse(COVERAGE), program.facts());
        Run run = new Run(
                new Question(Mode.ANSWERS, 1), Settings.DEFAULT, new Stop(Stop.NO_LIMIT, () -> false), answer -> true);
        Answer answer = run.execute(analysis)
                .result()
                .last()
                .orElseThrow(() -> new ProgramException(
                        Diagnostic.error(Span.NONE, "the program is too large for the metaprograms")));
        return answer.atoms("unsupported").stream()
                .map(finding -> refusal(program, finding.arguments()))
                .distinct()
                .limit(MOST_REFUSALS)
                .toList();
    }

    private static Diagnostic refusal(Reification program, List<Value> finding) {
        Span place = program.statement(((Value.Int) finding.get(0)).value())
                .orElseThrow()
                .span();
        return Diagnostic.error(place, "the metaprograms do not cover " + ((Value.Str) finding.get(1)).text())
                .withHint("Solve it without --meta.");
    }
}
