package org.chalkspace.solver.ground;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs the cases of {@code answers.txt}. */
class AnswersTest {
    record Case(String name, String program, List<String> answers) {
        static Case parse(String block) {
            List<String> lines =
                    block.lines().filter(line -> !line.startsWith("# ")).toList();
            String program = lines.stream()
                    .skip(1)
                    .filter(line -> !line.startsWith("=> "))
                    .collect(Collectors.joining("\n"));
            List<String> answers = lines.stream()
                    .filter(line -> line.startsWith("=> {"))
                    .map(line -> line.substring("=> ".length()))
                    .toList();
            return new Case(lines.get(0), program, answers);
        }

        @Override
        public String toString() {
            return name;
        }
    }

    static Stream<Case> cases() throws IOException {
        try (InputStream file = AnswersTest.class.getResourceAsStream("answers.txt")) {
            String text = new String(file.readAllBytes(), StandardCharsets.UTF_8);
            return Arrays.stream(text.split("\n== ")).skip(1).map(Case::parse);
        }
    }

    @ParameterizedTest
    @MethodSource("cases")
    void groundProgramHasTheAnswers(Case given) {
        assertThat(Programs.answers(Programs.ground(given.program()))).isEqualTo(given.answers());
    }

    @ParameterizedTest
    @MethodSource("cases")
    void groundTextHasTheAnswers(Case given) {
        String text = Programs.text(Programs.ground(given.program()));
        assertThat(Programs.answers(Programs.ground(text))).as(text).isEqualTo(given.answers());
    }
}
