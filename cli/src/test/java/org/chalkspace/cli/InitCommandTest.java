package org.chalkspace.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InitCommandTest {
    @TempDir
    Path folder;

    @Test
    void starterPassesItsOwnScenario() {
        String site = folder.resolve("my/new home").toString();

        var init = Chalk.run("init", site);
        var sim = Chalk.run("sim", site);

        assertThat(init.err()).contains("chalk up '" + site + "'");
        assertThat(sim.out()).as(sim.err()).contains("4 met, 0 failed");
    }

    @ParameterizedTest
    @ValueSource(strings = {"site.conf", "lights.scenario", "mine.lp", "board.ttl"})
    void fileInTheWayStopsEverything(String name) throws IOException {
        Path mine = Files.writeString(folder.resolve(name), "mine");

        var init = Chalk.run("init", folder.toString());

        assertThat(init.status()).isEqualTo(Exit.REFUSED);
        assertThat(init.err()).contains(name, "nothing was written");
        assertThat(folder.toFile().list()).containsExactly(name);
        assertThat(mine).hasContent("mine");
    }

    @Test
    void linkToNowhereIsNotWrittenThrough() throws IOException {
        Files.createSymbolicLink(folder.resolve("lights.lp"), folder.resolve("elsewhere"));

        assertThat(Chalk.run("init", folder.toString()).status()).isEqualTo(Exit.REFUSED);
        assertThat(folder.toFile().list()).containsExactly("lights.lp");
    }

    @ParameterizedTest
    @ValueSource(strings = {"http://pi", "mqtt://pi\nkp other.lp", "mqtt://me:secret@pi", ""})
    void brokerThatIsNoPlainUrlIsRefused(String broker) {
        var init = Chalk.run("init", folder.toString(), "--broker", broker);

        assertThat(init.status()).isEqualTo(Exit.REFUSED);
        assertThat(init.err()).contains("mqtt://HOST").doesNotContain("secret");
        assertThat(folder).isEmptyDirectory();
    }
}
