package org.chalkspace.solver.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.chalkspace.solver.nogood.BruteForce;
import org.chalkspace.solver.nogood.GroundProgram;
import org.chalkspace.solver.nogood.RandomPrograms;
import org.chalkspace.solver.search.SearchOptions.Strategy;
import org.chalkspace.solver.search.SearchResult.Status;
import org.chalkspace.solver.verify.AnswerSetCheck;
import org.junit.jupiter.api.Test;

/** Every mode against brute force, on small random programs. */
class SearchPropertiesTest {
    private static final int PROGRAMS = 700 * RandomPrograms.ROUNDS;
    private static final Comparator<List<Long>> CHEAPER =
            Comparator.comparing(costs -> costs.toArray(Long[]::new), Arrays::compare);

    @Test
    void enumeratesEachAnswerSetOnce() {
        forEachTrial(Trial::checkEnumeration);
    }

    @Test
    void enumeratesEachProjectionOnce() {
        forEachTrial(Trial::checkProjection);
    }

    @Test
    void improvesUntilTheOptimum() {
        forEachTrial(Trial::checkOptimization);
    }

    @Test
    void enumeratesAndCountsTheOptimalAnswerSets() {
        forEachTrial(Trial::checkOptimalEnumeration);
    }

    @Test
    void findsTheConsequencesOfTheOptimalAnswerSets() {
        forEachTrial(Trial::checkConsequences);
    }

    @Test
    void answersManyQuestionsUnderChangingAssumptions() {
        List<Consumer<Trial>> checks = List.of(
                Trial::checkOne,
                Trial::checkOne,
                Trial::checkEnumeration,
                Trial::checkOptimization,
                Trial::checkOptimalEnumeration,
                Trial::checkConsequences);
        forEachTrial(trial -> {
            for (int question = 0; question < 6; question++) {
                trial.changeAssumptions();
                checks.get(trial.random.nextInt(checks.size())).accept(trial);
            }
        });
    }

    @Test
    void claimsNothingUnprovedWhenStopped() {
        forEachTrial(Trial::checkInterruption);
    }

    private static void forEachTrial(Consumer<Trial> check) {
        for (int seed = 0; seed < PROGRAMS; seed++) {
            try {
                check.accept(new Trial(seed));
            } catch (AssertionError | RuntimeException e) {
                throw new AssertionError("seed " + seed, e);
            }
        }
    }

    private static final class Trial {
        final SplittableRandom random;
        final GroundProgram program;
        final SearchOptions options;
        final Search search;
        final List<BitSet> allAnswers;
        List<Integer> assumptions = List.of();
        int pollsLeft;

        Trial(int seed) {
            random = new SplittableRandom(-seed);
            program = RandomPrograms.small(seed, 10);
            options = SearchOptions.DEFAULT
                    .withSeed(seed % 2)
                    .withStrategy(List.of(Strategy.values()).get(seed % 3))
                    .withThreads(seed % 17 == 0 ? 2 : 1);
            search = new Search(program, options, Teams.forSeed(seed));
            allAnswers = BruteForce.answerSets(program);
        }

        void changeAssumptions() {
            int[] literals = randomLiterals();
            assumptions = Arrays.stream(literals).boxed().toList();
            search.assume(literals).prefer(randomLiterals());
        }

        int[] randomLiterals() {
            return random.ints(random.nextInt(4), 1, program.atomCount() + 2)
                    .map(atom -> random.nextBoolean() ? atom : -atom)
                    .toArray();
        }

        List<BitSet> answersWith(List<Integer> literals) {
            return allAnswers.stream()
                    .filter(atoms -> literals.stream().allMatch(literal -> holds(literal, atoms)))
                    .toList();
        }

        List<BitSet> optimalAnswers() {
            List<BitSet> answers = answersWith(assumptions);
            List<Long> best = answers.stream().map(this::costs).min(CHEAPER).orElse(List.of());
            return answers.stream().filter(atoms -> costs(atoms).equals(best)).toList();
        }

        List<Long> costs(BitSet atoms) {
            return AnswerSetCheck.costs(program, atoms);
        }

        void checkStatus(SearchResult result, boolean optimizes) {
            assertThat(result.interrupted()).isFalse();
            if (answersWith(assumptions).isEmpty()) {
                assertThat(result.status()).isEqualTo(Status.UNSATISFIABLE);
                assertThat(result.core()).isSubsetOf(assumptions);
                assertThat(answersWith(result.core())).isEmpty();
            } else {
                boolean hasCosts = optimizes && !program.costLevels().isEmpty();
                assertThat(result.status()).isEqualTo(hasCosts ? Status.OPTIMAL : Status.SATISFIABLE);
            }
        }

        void checkOne() {
            SearchResult result = search.findOne();
            checkStatus(result, false);
            result.last()
                    .ifPresent(model -> assertThat(answersWith(assumptions)).contains(model.atoms()));
            if (result.exhausted()) {
                assertThat(answersWith(assumptions)).hasSize((int) result.models());
            }
        }

        void checkEnumeration() {
            List<BitSet> found = new ArrayList<>();
            SearchResult result = search.enumerate(model -> found.add(model.atoms()));
            checkStatus(result, false);
            assertThat(found).containsExactlyInAnyOrderElementsOf(answersWith(assumptions));
            assertThat(result.models()).isEqualTo(found.size());
            assertThat(result.exhausted()).isTrue();
        }

        void checkProjection() {
            List<BitSet> found = new ArrayList<>();
            new Search(program, options.withProjected(true)).enumerate(model -> found.add(model.atoms()));
            assertThat(allAnswers).containsAll(found);
            assertThat(found.stream().map(this::project))
                    .containsExactlyInAnyOrderElementsOf(
                            allAnswers.stream().map(this::project).distinct().toList());
        }

        List<Integer> project(BitSet atoms) {
            return Arrays.stream(program.projection())
                    .filter(atoms::get)
                    .boxed()
                    .toList();
        }

        void checkOptimization() {
            List<List<Long>> costs = new ArrayList<>();
            SearchResult result = search.optimize(model -> {
                assertThat(answersWith(assumptions)).contains(model.atoms());
                assertThat(model.costs()).isEqualTo(costs(model.atoms()));
                return costs.add(model.costs());
            });
            checkStatus(result, true);
            assertThat(costs).doesNotHaveDuplicates().isSortedAccordingTo(CHEAPER.reversed());
            result.last().ifPresent(model -> assertThat(optimalAnswers()).contains(model.atoms()));
        }

        void checkOptimalEnumeration() {
            List<BitSet> found = new ArrayList<>();
            checkStatus(search.enumerateOptimal(model -> true, model -> found.add(model.atoms())), true);
            assertThat(found).containsExactlyInAnyOrderElementsOf(optimalAnswers());
            assertThat(search.count().models()).isEqualTo(found.size());
        }

        void checkConsequences() {
            int[] literals = IntStream.rangeClosed(-program.atomCount(), program.atomCount())
                    .filter(literal -> literal != 0 && random.nextInt(4) > 0)
                    .toArray();
            List<BitSet> answers = optimalAnswers();
            SearchResult brave = search.brave(literals);
            SearchResult cautious = search.cautious(literals);
            checkStatus(brave, true);
            checkStatus(cautious, true);
            assertThat(brave.exhausted() && cautious.exhausted()).isTrue();
            for (int literal : literals) {
                long holdsIn =
                        answers.stream().filter(atoms -> holds(literal, atoms)).count();
                assertThat(brave.consequences().contains(literal)).isEqualTo(holdsIn > 0);
                assertThat(cautious.consequences().contains(literal))
                        .isEqualTo(holdsIn > 0 && holdsIn == answers.size());
            }
        }

        void checkInterruption() {
            Search stoppable = new Search(program, options.withStop(() -> pollsLeft-- <= 0), Teams.EAGER);
            pollsLeft = random.nextInt(12);
            SearchResult result = stoppable.enumerateOptimal(model -> true, model -> true);
            assertThat(result.interrupted()).isNotEqualTo(result.exhausted());
            switch (result.status()) {
                case UNKNOWN -> assertThat(result.last()).isEmpty();
                case UNSATISFIABLE -> assertThat(allAnswers).isEmpty();
                case SATISFIABLE ->
                    assertThat(allAnswers).contains(result.last().orElseThrow().atoms());
                case OPTIMAL ->
                    assertThat(optimalAnswers())
                            .contains(result.last().orElseThrow().atoms());
            }
            if (result.exhausted()) {
                assertThat(result.models()).isEqualTo(optimalAnswers().size());
            }
            pollsLeft = Integer.MAX_VALUE;
            assertThat(stoppable.count().models()).isEqualTo(optimalAnswers().size());
        }

        static boolean holds(int literal, BitSet atoms) {
            return atoms.get(Math.abs(literal)) == (literal > 0);
        }
    }
}
