package org.chalkspace.solver.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.LongStream;
import org.chalkspace.solver.Answer;
import org.chalkspace.solver.Result;
import org.chalkspace.solver.Solver;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.ground.GroundOptions;
import org.chalkspace.solver.ground.Grounding;
import org.chalkspace.solver.output.Aspif;
import org.chalkspace.solver.pipeline.Instance;
import org.chalkspace.solver.syntax.Parser;
import org.chalkspace.solver.syntax.Prefixes;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Generated programs mean to us what they mean to clingo. See {@link Seeds} for longer runs. */
class AgreementTest {
    static LongStream many() {
        return Seeds.first(150);
    }

    static LongStream few() {
        return Seeds.first(40);
    }

    @ParameterizedTest
    @MethodSource("many")
    void answerSetsAndCostsEqualClingos(long seed) {
        String program = ProgramGenerator.generate(seed);

        assertAgrees(Ours.solve(program), program);
    }

    @ParameterizedTest
    @MethodSource("few")
    void claspSolvesOurAspifToTheSameAnswers(long seed) throws IOException {
        String program = ProgramGenerator.generate(seed);
        Grounding grounding =
                new Instance(Parser.parse(program), List.of()).ground(GroundOptions.DEFAULT, warning -> {});
        StringBuilder aspif = new StringBuilder();
        Aspif.write(grounding, Prefixes.BUILT_IN, aspif);

        assertAgrees(Clingo.solveGround(aspif.toString()).orElseGet(AgreementTest::tooMany), program);
    }

    @ParameterizedTest
    @MethodSource("few")
    void countAndConsequencesFollowFromTheAnswerSets(long seed) {
        String program = ProgramGenerator.generate(seed);
        List<Answer> answers = new ArrayList<>();
        Solver solver = Solver.parse(program);
        solver.solve(answers::add);
        Set<Value> some = new HashSet<>();
        answers.forEach(answer -> some.addAll(answer.shown()));
        Set<Value> every = new HashSet<>(some);
        answers.forEach(answer -> every.retainAll(answer.shown()));

        assertThat(solver.count().count()).as(program).isEqualTo(answers.size());
        assertThat(shown(solver.brave())).as(program).isEqualTo(some);
        assertThat(shown(solver.cautious())).as(program).isEqualTo(every);
    }

    private static Set<Value> shown(Result result) {
        return Set.copyOf(result.last().map(Answer::shown).orElse(List.of()));
    }

    /** Where clingo differs, it gets a second try, in a way that changes no answer but avoids faults of its own. */
    private static void assertAgrees(Solution ours, String program) {
        if (!ours.equals(Clingo.solve(program).orElseGet(AgreementTest::tooMany))) {
            assertThat(Clingo.solvePlainly(program + ProgramGenerator.IDLE_RULES))
                    .as(program)
                    .contains(ours);
        }
    }

    private static Solution tooMany() {
        return Assumptions.abort("too many answer sets");
    }
}
