package org.chalkspace.solver.reify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chalkspace.solver.reify.Samples.facts;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import org.chalkspace.solver.Solver;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.ground.GroundOptions;
import org.chalkspace.solver.oracle.Clingo;
import org.chalkspace.solver.oracle.ProgramGenerator;
import org.chalkspace.solver.oracle.Seeds;
import org.chalkspace.solver.pipeline.Instance;
import org.chalkspace.solver.rewrite.Rewriter;
import org.chalkspace.solver.safety.Safety;
import org.chalkspace.solver.syntax.Parser;
import org.chalkspace.solver.syntax.Prefixes;
import org.chalkspace.solver.syntax.Program;
import org.chalkspace.solver.syntax.Statement;
import org.chalkspace.solver.syntax.Term;
import org.chalkspace.testing.Checkout;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each metaprogram by itself, as a user runs it on the output of {@code chalk reify}. */
class MetaprogramsTest {
    private static final Pattern VARIABLE = Pattern.compile("\\b[A-Z]\\b");

    @Test
    void metaevaluatorAloneSolvesAGroundProgram() {
        assertThat(inClingo("metaevaluator", facts("a :- not b. b :- not a. p(1) :- a. :- b.")))
                .containsExactly("shown(term(0,\"a\",())) shown(term(1,\"p\",(1,())))");
    }

    @Test
    void metaevaluatorAloneSolvesWhatTheGrounderPrints() throws IOException {
        Program program = Parser.parse("n(1..4). 2 { pick(X) : n(X) } 3. :- pick(X), pick(X+1). big :- pick(4).");
        StringWriter facts = new StringWriter();
        Facts.print(
                new Instance(program, List.of()).ground(GroundOptions.DEFAULT, warning -> {}),
                Prefixes.BUILT_IN,
                new PrintWriter(facts));
        assertThat(inClingo("metaevaluator", facts.toString()))
                .hasSize(3)
                .filteredOn(answer -> answer.contains("\"big\""))
                .hasSize(2);
    }

    @Test
    void metaevaluatorAloneNamesAVariable() {
        assertThat(inClingo("metaevaluator", facts("p(X) :- q(X).")).get(0))
                .contains("unsupported(4,\"a variable, without the metagrounder\")");
    }

    @Test
    void metagrounderNamesTheFactsBehindEachInstance() {
        // The facts have the ids 2, 6, 10 and 14, and the rules 18 and 24.
        String rules = "in(1). in(1). in(2). key(2). mid(X) :- in(X). out(X) :- mid(X), key(X).";
        String view = "#show from(Rule,X,Fact) : behind(Rule,Env,Fact), binding(Env,\"X\",X).";
        assertThat(inClingo("metagrounder", facts(rules) + view).get(0).split(" ", -1))
                .filteredOn(term -> term.startsWith("from("))
                .containsExactly("from(18,1,2)", "from(18,1,6)", "from(18,2,10)", "from(24,2,10)", "from(24,2,14)");
    }

    @Test
    void analysisNamesUnsafeVariables() {
        assertThat(inClingo("safety", facts("p(X,Y) :- q(X), not r(Y). ok(Y) :- q(X), Y = X+1, not r(_).")))
                .containsExactly("rejected(2) unsaferule(2) unsafevar(2,\"Y\")");
    }

    @Test
    void analysisFindsForbiddenHeadsHoweverTheyAreWritten() {
        String rules = """
                unlock :- a.
                { a; unlock }.
                a | unlock.
                #count { 1 : unlock } = 1.
                #external unlock. [true]
                "set:lock"(a,b).
                triple(a,"set:lock",b).
                triple(a,P,b) :- p(P).
                a :- unlock. { a : unlock }. triple(a,"set:light",b). "set:light"(a,b).""";
        String policy = """
                #include <safety>. forbidden("unlock"). forbidden("set:lock").
                #show line(Line) : forbiddenhead(Rule,_), ruleline(Rule,Line).""";
        assertThat(Solver.parse(facts(rules) + policy)
                        .solve()
                        .last()
                        .orElseThrow()
                        .atoms("line"))
                .map(line -> line.arguments().get(0).toString())
                .containsExactly("1", "2", "3", "4", "5", "6", "7", "8");
    }

    static LongStream seeds() {
        return Seeds.first(25);
    }

    /** Renaming variables at random makes some rules unsafe. */
    @ParameterizedTest
    @MethodSource("seeds")
    void analysisAgreesWithTheSolversOwn(long seed) {
        Random random = new Random(seed);
        String text = VARIABLE.matcher(ProgramGenerator.generate(seed))
                .replaceAll(name ->
                        random.nextInt(6) == 0 ? List.of("X", "Y", "Q", "_").get(random.nextInt(4)) : name.group());
        Program program = new Program(Parser.parse(text).statements().stream()
                .filter(MetaprogramsTest::isJudgedAlike)
                .toList());
        Reification reified = Reification.of(program.statements());
        Solver analysis = Solver.parse("#include <safety>.");
        reified.facts().forEach(analysis::add);

        assertThat(analysis.solve().last().orElseThrow().atoms("unsaferule"))
                .map(rule -> reified.statement(((Value.Int) rule.arguments().get(0)).value())
                        .orElseThrow())
                .containsExactlyElementsOf(program.statements().stream()
                        .filter(MetaprogramsTest::isUnsafe)
                        .toList());
    }

    /** The analysis is stricter about variables in pools, and about the directives that the solver ignores. */
    private static boolean isJudgedAlike(Statement statement) {
        return !statement.toString().matches("#(heuristic|project).*")
                && statement.outerTerms().stream()
                        .noneMatch(outer -> outer.contains(term ->
                                term instanceof Term.Pool && !term.variables().isEmpty()));
    }

    private static boolean isUnsafe(Statement statement) {
        return !Safety.check(Rewriter.rewrite(new Program(List.of(statement))).rules())
                .isEmpty();
    }

    private static List<String> inClingo(String metaprogram, String facts) {
        String include = "#include \"" + Checkout.path("ontologies/rules/" + metaprogram + ".lp") + "\".\n";
        return Clingo.solve(facts + include).orElseThrow().answers();
    }
}
