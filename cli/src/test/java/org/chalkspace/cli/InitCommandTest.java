package org.chalkspace.cli;

import static java.nio.file.StandardOpenOption.APPEND;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.chalkspace.testing.Thorough;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InitCommandTest {
    @TempDir
    Path folder;

    @Test
    @Thorough
    void starterPassesItsOwnScenarioAndServesARoomWithTwoSensors() throws IOException {
        String site = folder.resolve("my/new home").toString();

        var init = Chalk.run("init", site);
        Files.writeString(Path.of(site, "lights.lp"), "lights((\"dev:door\"; \"dev:sofa\"), \"dev:den\").", APPEND);
        Files.writeString(Path.of(site, "lights.scenario"), """
                set dev:door prop:occupancy false
                expect no dev:den set:state _
                set dev:sofa prop:presence true
                expect dev:den set:state "ON"
                set dev:sofa prop:presence false
                expect dev:den set:state "OFF"
                """, APPEND);
        var sim = Chalk.runApart("sim", site);

        assertThat(init.err()).contains("chalk up '" + site + "'");
        assertThat(sim.out()).as(sim.err()).contains("7 met, 0 failed");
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
