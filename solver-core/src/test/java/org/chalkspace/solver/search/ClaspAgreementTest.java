package org.chalkspace.solver.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.chalkspace.solver.nogood.GroundProgram;
import org.chalkspace.solver.nogood.RandomPrograms;
import org.chalkspace.solver.search.SearchOptions.Strategy;
import org.chalkspace.solver.search.SearchResult.Status;
import org.chalkspace.solver.verify.AnswerSetCheck;
import org.chalkspace.testing.OutsideProgram;
import org.junit.jupiter.api.Test;

/** Programs too large for brute force, where learning, restarts, deletion and the second thread all take part. */
class ClaspAgreementTest {
    private static final int PROGRAMS = 15 * RandomPrograms.ROUNDS;
    private static final int MOST_MODELS = 3000;

    private final OutsideProgram clasp = OutsideProgram.require("clasp");

    @Test
    void findsAsManyAnswerSetsAsClasp() {
        for (int seed = 0; seed < PROGRAMS; seed++) {
            GroundProgram program = RandomPrograms.hard(seed);
            List<BitSet> found = new ArrayList<>();
            search(program, seed, Strategy.MIXED)
                    .enumerate(model -> found.add(model.atoms()) && found.size() < MOST_MODELS);

            String report = runClasp(program, "--opt-mode=ignore", "--models=" + MOST_MODELS);
            assertThat(field(report, "Models")).as("seed %d", seed).contains(Integer.toString(found.size()));
            assertThat(found.stream().distinct()).as("seed %d", seed).hasSameSizeAs(found);
            for (int i = 0; i < found.size(); i += 20) {
                assertThat(AnswerSetCheck.fault(program, found.get(i)))
                        .as("seed %d", seed)
                        .isEmpty();
            }
        }
    }

    @Test
    void reachesTheOptimumOfClaspByEveryStrategy() {
        for (int seed = 0; seed < PROGRAMS; seed++) {
            GroundProgram program = RandomPrograms.hard(seed);
            // By its default strategy, clasp 3.3 runs on and on for some of these programs.
            Optional<String> expected = field(runClasp(program, "--opt-strategy=bb,hier"), "Optimization");
            for (Strategy strategy : Strategy.values()) {
                SearchResult result = search(program, seed, strategy).optimize(model -> true);

                assertThat(result.status()).isEqualTo(expected.isEmpty() ? Status.UNSATISFIABLE : Status.OPTIMAL);
                assertThat(result.last().map(ClaspAgreementTest::costs))
                        .as("seed %d by %s", seed, strategy)
                        .isEqualTo(expected);
                assertThat(result.last().flatMap(model -> AnswerSetCheck.fault(program, model.atoms())))
                        .isEmpty();
            }
        }
    }

    private static Search search(GroundProgram program, int seed, Strategy strategy) {
        return new Search(
                program, SearchOptions.DEFAULT.withStrategy(strategy).withThreads(1 + seed % 2), Teams.forSeed(seed));
    }

    /** With its gamma rules, clasp 3.3 loses answer sets of some disjunctions. */
    private String runClasp(GroundProgram program, String... options) {
        List<String> arguments = new ArrayList<>(List.of("--quiet", "--no-gamma"));
        arguments.addAll(List.of(options));
        return clasp.run(RandomPrograms.aspif(program), arguments.toArray(String[]::new))
                .out();
    }

    private static Optional<String> field(String report, String name) {
        Matcher matcher = Pattern.compile("(?m)^" + name + " +: ([-0-9 ]+)").matcher(report);
        return matcher.find() ? Optional.of(matcher.group(1).strip()) : Optional.empty();
    }

    private static String costs(Model model) {
        return model.costs().stream().map(String::valueOf).collect(Collectors.joining(" "));
    }
}
