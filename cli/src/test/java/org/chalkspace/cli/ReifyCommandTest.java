package org.chalkspace.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.chalkspace.testing.Finished;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReifyCommandTest {
    private static final String RULES = "#const n = 2.\n{ on(1..n) }.\n:- on(X), on(X+1).\n";

    @ParameterizedTest
    @ValueSource(strings = {"facts", "ttl"})
    void eitherFormIsDereifiedAndSolved(String format) {
        String reified = Chalk.pipe(RULES, "reify", "-", "--format", format).out();
        assertThat(Chalk.pipe(reified, "dereify", "-")).isEqualTo(new Finished(0, RULES, ""));
        assertThat(Chalk.pipe(reified, "solve", "--reified", "-", "--count", "-c", "n=3")
                        .out())
                .contains("Models: 5");
    }

    @Test
    void groundProgramIsReified() {
        String reified = Chalk.pipe(RULES, "ground", "-", "--format", "reified").out();
        assertThat(reified).contains("constraint(").doesNotContain("var(");
        assertThat(Chalk.pipe(reified, "solve", "--reified", "-", "--count").out())
                .contains("Models: 3");
    }

    @Test
    void metaPrintsWhatDirectSolvingPrints(@TempDir Path folder) throws IOException {
        String data = Files.writeString(folder.resolve("board.ttl"), "dev:a prop:temp 22.5 . dev:b prop:temp 'none' .")
                .toString();
        String rules = "hot(Room) :- \"prop:temp\"(Room,Degrees), Degrees > limit.";
        Finished meta = Chalk.pipe(rules, "solve", "-", "--data", data, "-c", "limit=21", "--meta");
        assertThat(meta.out())
                .contains("hot(\"dev:a\")")
                .isEqualTo(Chalk.pipe(rules, "solve", "-", "--data", data, "-c", "limit=21")
                        .out());
    }

    @Test
    void malformedTreeIsBadInput() {
        assertThat(Chalk.pipe("hasrule(1,7). rule(7).", "dereify", "-"))
                .isEqualTo(new Finished(2, "", "error: <stdin>: node 7: a Rule needs head, which is missing\n"));
    }
}
