package org.chalkspace.fuzzy;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.chalkspace.solver.fuzzy.FuzzyAnswers;
import org.junit.jupiter.api.Test;

/** Generated programs against brute force. */
class GridTest {
    private static final int SEEDS = 150;
    private static final int MOST_ANSWERS = 6;

    /** Rules out every answer in which some {@code value/1} lies between two points of the grid. */
    private static final String ON_THE_GRID = """
            point(0..4).
            differs(A,K) :- point(K), #luk(value(A), #degree(1 - #div(K,4))).
            differs(A,K) :- point(K), atom(A), #luk(not value(A), #degree(#div(K,4))).
            snapped(A) :- point(K), atom(A), #godel(differs(A,K)).
            :- atom(A), #godel(snapped(A)).
            """;

    @Test
    void answersOnTheGridAreExactlyThoseOfBruteForce() {
        RandomProgram.seeds(SEEDS).forEach(seed -> {
            var program = new RandomProgram(seed);
            String values = program.atoms.stream()
                    .map("atom(%1$s). value(%1$s) :- %1$s.\n"::formatted)
                    .collect(joining());

            Solved solved = Solved.upTo(Integer.MAX_VALUE, program.text(program.rules) + values + ON_THE_GRID);

            String description = "seed " + seed + "\n" + program.text(program.rules);
            assertThat(solved.isExhausted()).as(description).isTrue();
            assertThat(solved.answers().stream().map(program::degrees))
                    .as(description)
                    .containsExactlyInAnyOrderElementsOf(program.answersOnTheGrid());
        });
    }

    @Test
    void answersOffTheGridAreAnswersTooAndNoneIsMissed() {
        RandomProgram.seeds(SEEDS).forEach(seed -> {
            var program = new RandomProgram(seed);

            Solved solved = Solved.upTo(MOST_ANSWERS, program.text(program.rules));

            String description = "seed " + seed + "\n" + program.text(program.rules);
            List<List<Double>> answers =
                    solved.answers().stream().map(program::degrees).toList();
            assertThat(answers)
                    .as(description)
                    .doesNotHaveDuplicates()
                    .allMatch(answer -> program.isAnswer(answer, program.rules));
            if (solved.isExhausted()) {
                assertThat(program.answersOnTheGrid()).as(description).allMatch(answers::contains);
            } else if (solved.end() instanceof FuzzyAnswers.Undecided) {
                assertThat(program.hasProducts).as(description).isTrue();
            } else {
                assertThat(answers).as(description).hasSize(MOST_ANSWERS);
            }
        });
    }
}
