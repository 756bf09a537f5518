package org.chalkspace.solver.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.chalkspace.solver.nogood.AspifReader;
import org.chalkspace.solver.nogood.GroundProgram;
import org.chalkspace.solver.nogood.GroundProgram.Head;
import org.chalkspace.solver.nogood.RandomPrograms;
import org.chalkspace.solver.search.SearchOptions.Strategy;
import org.chalkspace.solver.search.SearchResult.Status;
import org.chalkspace.solver.verify.AnswerSetCheck;
import org.chalkspace.testing.OutsideProgram;
import org.junit.jupiter.api.Test;

class SearchTest {
    private static final int LONG = 100_000;
    private static final String PIGEONS = """
            1 { in(Pigeon, 1..holes) } 1 :- Pigeon = 1..holes + 1.
            :- in(Pigeon, Hole), in(Other, Hole), Pigeon < Other.
            """;

    @Test
    void findsAllAnswerSetsOfAWideDisjunctionOnALoop() throws IOException {
        GroundProgram program = ground("""
                trip | home | work.
                bus | tram | taxi | walk | ride(bike) | ride(horse) :- trip.
                trip :- ride(_).
                """);

        assertThat(search(program).count().models()).isEqualTo(8);
    }

    @Test
    void decidesAQuantifiedFormulaBySaturation() throws IOException {
        GroundProgram program = ground("""
                { x(1..3) }.
                y(I) | n(I) :- I = 1..3.
                valid :- y(1), x(1).  valid :- n(1), y(2).  valid :- n(2), x(2).
                y(1..3) :- valid.  n(1..3) :- valid.
                :- not valid.
                """);
        Search search = search(program);

        assertThat(search.count().models()).isEqualTo(2);
        assertThat(search.statistics().minimalityChecks()).isPositive();
    }

    @Test
    void followsALongLoopWithoutTheCallStack() {
        GroundProgram.Builder builder = GroundProgram.builder();
        for (int atom = 1; atom <= LONG; atom++) {
            builder.rule(atom, atom % LONG + 1);
        }
        GroundProgram program = builder.choice(LONG + 1).rule(LONG, LONG + 1).build();
        List<BitSet> found = new ArrayList<>();

        search(program).enumerate(model -> found.add(model.atoms()));

        assertThat(found).map(BitSet::cardinality).containsExactlyInAnyOrder(0, LONG + 1);
        assertThat(found).allMatch(atoms -> AnswerSetCheck.fault(program, atoms).isEmpty());
    }

    @Test
    void keepsAWideDisjunctionLinearInSize() {
        int width = 5000;
        Search search = search(GroundProgram.builder()
                .rule(Head.DISJUNCTION, IntStream.rangeClosed(1, width).toArray(), new int[0])
                .build());

        assertThat(search.findOne().last().orElseThrow().atoms().cardinality()).isOne();
        assertThat(search.statistics().clauses()).isLessThan(20 * width);
    }

    @Test
    void handlesWeightsNearTheLimitOfALong() {
        long third = Long.MAX_VALUE / 3;
        int[] atoms = {1, 2, 3};
        GroundProgram program = GroundProgram.builder()
                .rule(Head.CHOICE, atoms, new int[0])
                .weightRule(Head.DISJUNCTION, new int[] {4}, third + 1, atoms, new long[] {third, third, third})
                .constraint(-4)
                .minimize(0, 1, third)
                .minimize(0, 2, third - 1)
                .minimize(0, 3, -third)
                .build();

        for (Strategy strategy : Strategy.values()) {
            SearchResult result =
                    new Search(program, SearchOptions.DEFAULT.withStrategy(strategy)).optimize(model -> true);
            assertThat(result.last().orElseThrow().costs()).containsExactly(-1L);
        }
    }

    @Test
    void provesCountingAndKnapsackOptimaWithLittleSearch() throws IOException {
        Search counting = search(ground("{ a(1..300) } 100. #maximize { 1, X : a(X) }."));
        Search knapsack = search(ground("""
                { a(1..40) }.
                :- #sum { (I * I * 7) \\ 23 + 5, I : a(I) } > 200.
                #maximize { (I * 13) \\ 31 + 3, I : a(I) }.
                """));

        assertThat(optimum(counting)).containsExactly(-100L);
        assertThat(optimum(knapsack)).containsExactly(-339L);
        assertThat(counting.statistics().conflicts() + knapsack.statistics().conflicts())
                .isLessThan(5000);
    }

    @Test
    void optimizesIndependentPartsInLinearWork() throws IOException {
        Search search = search(ground("""
                1 { level(Room, 1..3) } 1 :- Room = 1..5000.
                :~ level(Room, Level). [(Room * Level) \\ 5 + 1, Room]
                """));

        assertThat(optimum(search)).containsExactly(10_000L);
        assertThat(search.statistics().propagations()).isLessThan(2_000_000);
    }

    @Test
    void findsManyConsequencesWithFewModels() throws IOException {
        GroundProgram program = ground("{ a(1..2000); b(1..2000) }. both(X) :- a(X), b(X).");
        int[] atoms = IntStream.rangeClosed(1, program.atomCount()).toArray();

        SearchResult result = search(program).brave(atoms);

        assertThat(result.consequences()).hasSize(atoms.length);
        assertThat(result.models()).isLessThan(10);
    }

    @Test
    void refusesWeightsThatOverflow() {
        GroundProgram.Builder builder = GroundProgram.builder().minimize(0, 1, Long.MAX_VALUE);

        assertThatThrownBy(() -> builder.minimize(0, 2, -1)).isInstanceOf(ArithmeticException.class);
    }

    @Test
    void triesPreferredLiteralsFirst() throws IOException {
        Search search = search(ground("2 { lamp(1..6) } 3."));
        BitSet wanted = search.assume(-2, 3, 6).findOne().last().orElseThrow().atoms();
        int[] literals = IntStream.rangeClosed(1, 7)
                .map(atom -> wanted.get(atom) ? atom : -atom)
                .toArray();
        search.assume(2).findOne();

        assertThat(search.assume()
                        .prefer(literals)
                        .findOne()
                        .last()
                        .orElseThrow()
                        .atoms())
                .isEqualTo(wanted);
    }

    @Test
    void leavesUnrelatedAssumptionsOutOfACore() {
        GroundProgram program = GroundProgram.builder()
                .rule(Head.CHOICE, new int[] {1, 2, 3, 4}, new int[0])
                .rule(5, 1, -2)
                .constraint(5, 4)
                .build();

        assertThat(search(program).assume(1, -2, 3, 4).findOne().core()).containsExactly(1, -2, 4);
    }

    @Test
    void repeatsItselfForOneSeed() {
        GroundProgram program = RandomPrograms.hard(1);
        List<List<String>> runs = new ArrayList<>();
        for (long seed : new long[] {7, 7, 8}) {
            List<String> models = new ArrayList<>();
            new Search(program, SearchOptions.DEFAULT.withSeed(seed)).optimize(model -> models.add(model.toString()));
            runs.add(models);
        }

        assertThat(runs.get(0)).isEqualTo(runs.get(1)).isNotEqualTo(runs.get(2));
    }

    @Test
    void refutesThroughRestartsAndDeletions() throws IOException {
        Search search = search(ground("#const holes = 7." + PIGEONS));

        assertThat(search.findOne().status()).isEqualTo(Status.UNSATISFIABLE);
        assertThat(search.statistics().conflicts()).isGreaterThan(Tactics.LEADER.firstDeletion());
    }

    @Test
    void saysUnknownAndEndsTheSecondThreadWhenStopped() throws IOException {
        int[] polls = {0};
        SearchOptions options = SearchOptions.DEFAULT.withThreads(2).withStop(() -> ++polls[0] > 500);
        Search search = new Search(ground("#const holes = 20." + PIGEONS), options, Teams.EAGER);

        SearchResult result = search.findOne();

        assertThat(result.status()).isEqualTo(Status.UNKNOWN);
        assertThat(result.interrupted()).isTrue();
        assertThat(search.statistics().threads()).isEqualTo(2);
        assertThat(Thread.getAllStackTraces().keySet())
                .noneMatch(thread -> thread.getName().contains("rival"));
    }

    @Test
    void improvesLowerLevelsWhileAHigherOneResistsProof() throws IOException {
        GroundProgram program = ground("""
                { in(Pigeon, 1..20) } 1 :- Pigeon = 1..21.
                :- in(Pigeon, Hole), in(Other, Hole), Pigeon < Other.
                :~ Pigeon = 1..21, not in(Pigeon, _). [1@2, Pigeon]
                :~ Pigeon = 1..20, not in(Pigeon, Pigeon). [1@1, Pigeon]
                """);
        int[] polls = {0};

        SearchResult result =
                new Search(program, SearchOptions.DEFAULT.withStop(() -> ++polls[0] > 3000)).optimize(model -> true);

        assertThat(result.status()).isEqualTo(Status.SATISFIABLE);
        assertThat(result.last().orElseThrow().costs()).containsExactly(1L, 0L);
    }

    private static List<Long> optimum(Search search) {
        SearchResult result = search.optimize(model -> true);
        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        return result.last().orElseThrow().costs();
    }

    private static Search search(GroundProgram program) {
        return new Search(program, SearchOptions.DEFAULT);
    }

    private static GroundProgram ground(String rules) throws IOException {
        return AspifReader.read(
                new StringReader(OutsideProgram.require("gringo").run(rules).out()));
    }
}
