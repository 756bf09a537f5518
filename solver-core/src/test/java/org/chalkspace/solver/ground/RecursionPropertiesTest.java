package org.chalkspace.solver.ground;

import static org.assertj.core.api.Assertions.assertThat;

import org.chalkspace.solver.oracle.Seeds;
import org.junit.jupiter.api.Test;

class RecursionPropertiesTest {
    @Test
    void recursiveAggregatesAndConditionsHaveTheAnswersOfTheirFormulas() {
        Seeds.first(1200).forEach(seed -> {
            RandomFormulas program = new RandomFormulas(seed);
            assertThat(Programs.answers(Programs.ground(program.text())))
                    .as("seed %d:%n%s", seed, program.text())
                    .isEqualTo(program.answers());
        });
    }

    @Test
    void groundTextHasTheSameAnswers() {
        Seeds.first(250).forEach(seed -> {
            RandomFormulas program = new RandomFormulas(seed);
            String text = Programs.text(Programs.ground(program.text()));
            assertThat(Programs.answers(Programs.ground(text)))
                    .as("seed %d:%n%s", seed, text)
                    .isEqualTo(program.answers());
        });
    }
}
