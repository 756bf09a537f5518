package org.chalkspace.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

class MainTest {
    @Test
    void unknownCommandIsRefusedWithoutAStackTrace() {
        var result = Chalk.run("frobnicate");

        assertThat(result.status()).isEqualTo(2);
        assertThat(result.err()).contains("frobnicate", "chalk --help").doesNotContain("Exception");
    }

    @Test
    void valueOfTheWrongKindIsRefusedInPlainWords() {
        assertThat(Chalk.run("solve", "-", "--format", "xml").err())
                .contains("--format takes one of text, json, ", "sparql-xml, csv, and not \"xml\"");
        assertThat(Chalk.run("solve", "-", "-n", "all").err()).contains("takes a whole number, and not \"all\"");
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void resultsLostToAFullDiskAreNoSuccess() throws IOException {
        var said = new StringWriter();
        try (var results = new Results(new FileOutputStream("/dev/full"))) {
            int status = Main.run(Terminal.system(results), "--version");

            assertThat(results.settle(status, new PrintWriter(said))).isEqualTo(Exit.UNKNOWN);
        }
        assertThat(said.toString()).startsWith("chalk: cannot write the results: ");
    }

    @Test
    void everyCommandsHelpHasAnExample() {
        for (String name : Commands.NAMES) {
            assertThat(Chalk.run(name, "--help").out()).as(name).containsSubsequence("Example", " chalk " + name);
        }
    }
}
