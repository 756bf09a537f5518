package org.chalkspace.solver.external;

import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.chalkspace.solver.Result;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.ground.GroundOptions;
import org.chalkspace.solver.incremental.Session;
import org.chalkspace.solver.incremental.SessionOptions;
import org.chalkspace.solver.incremental.Step;
import org.chalkspace.solver.oracle.Seeds;
import org.chalkspace.solver.pipeline.Instance;
import org.chalkspace.solver.pipeline.Mode;
import org.chalkspace.solver.pipeline.Question;
import org.chalkspace.solver.pipeline.Run;
import org.chalkspace.solver.pipeline.Settings;
import org.chalkspace.solver.pipeline.Stop;
import org.chalkspace.solver.rewrite.Rewriter;
import org.chalkspace.solver.search.SearchOptions;
import org.chalkspace.solver.syntax.Parser;
import org.chalkspace.solver.syntax.Signature;
import org.junit.jupiter.api.Test;

/** Holds both grounders and the search to the definition of the FLP semantics. */
class FlpAgreementTest {
    @Test
    void solverFindsExactlyTheAnswerSets() {
        Seeds.first(300).forEach(seed -> {
            var program = new RandomHexProgram(new Random(seed * 0x9E3779B97F4A7C15L));
            List<Set<Value>> found = new ArrayList<>();
            var instance =
                    new Instance(Parser.parse(program.text()), List.of(), Catalogue.BUILT_IN.with(program.plugin()));
            Result result = new Run(
                            new Question(Mode.ANSWERS, Question.ALL),
                            new Settings(GroundOptions.DEFAULT, SearchOptions.DEFAULT, true),
                            new Stop(Stop.NO_LIMIT, () -> false),
                            answer -> found.add(Set.copyOf(answer.shown())))
                    .execute(instance)
                    .result();
            assertThat(result.interruption()).as("seed %d\n%s", seed, program).isEmpty();
            assertThat(found)
                    .as("seed %d\n%s", seed, program)
                    .containsExactlyInAnyOrderElementsOf(program.answerSets(0));
        });
    }

    @Test
    void sessionHasAnAnswerSetAfterEveryChange() {
        Seeds.first(100).forEach(seed -> {
            var random = new Random(seed * 0x9E3779B97F4A7C15L);
            var program = new RandomHexProgram(random);
            Set<Signature> predicates =
                    RandomHexProgram.ATOMS.stream().map(Signature::of).collect(toSet());
            var session = new Session(
                    Rewriter.rewrite(
                            Parser.parse(program.text()), Catalogue.BUILT_IN.with(program.plugin()), () -> predicates),
                    SessionOptions.reporting(predicates));
            Set<Value> answer = new HashSet<>();
            int facts = 0;
            for (int round = 0; round < 8; round++) {
                Step step = session.step(Duration.ofMinutes(1));
                Set<Set<Value>> expected = program.answerSets(facts);
                String story =
                        "seed %d, facts %s, %s\n%s".formatted(seed, Integer.toBinaryString(facts), step, program);
                assertThat(step).as(story).isInstanceOf(expected.isEmpty() ? Step.NoAnswer.class : Step.Solved.class);
                if (step instanceof Step.Solved solved) {
                    solved.removed().forEach(answer::remove);
                    answer.addAll(solved.added());
                    assertThat(expected).as(story).contains(answer);
                }
                for (int atom : random.ints(1 + random.nextInt(2), 0, RandomHexProgram.ATOMS.size())
                        .toArray()) {
                    facts ^= 1 << atom;
                    if ((facts >> atom & 1) == 0) {
                        session.remove(RandomHexProgram.ATOMS.get(atom));
                    } else {
                        session.add(RandomHexProgram.ATOMS.get(atom));
                    }
                }
            }
        });
    }
}
