package org.chalkspace.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class MainTest {
    @Test
    void unknownCommandIsRefusedWithoutAStackTrace() {
        var result = Chalk.run("frobnicate");

        assertThat(result.status()).isEqualTo(2);
        assertThat(result.err()).contains("frobnicate", "chalk --help").doesNotContain("Exception");
    }

    @Test
    void everyCommandsHelpHasAnExample() {
        for (String name : Commands.NAMES) {
            assertThat(Chalk.run(name, "--help").out()).as(name).contains("Example", "  chalk " + name);
        }
    }
}
