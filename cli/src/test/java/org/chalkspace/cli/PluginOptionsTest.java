package org.chalkspace.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.chalkspace.testing.Checkout;
import org.chalkspace.testing.Finished;
import org.chalkspace.testing.OutsideProgram;
import org.chalkspace.testing.Running;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PluginOptionsTest {
    private static final String CITY =
            Checkout.path("simulations/route/city.py").toString();

    @TempDir
    Path folder;

    @BeforeEach
    void needsPython() {
        OutsideProgram.require("python3");
    }

    @Test
    void routeIsFoundOnASmallPartOfTheMap() {
        try (Running chalk =
                Chalk.start("solve", Checkout.path("simulations/route/route.lp").toString(), "--plugin", CITY)) {
            Finished solved = chalk.awaitExit();
            assertThat(solved.out()).startsWith("Answer: 1\nat(0,4020) ").endsWith("Optimization: 46\nOPTIMUM FOUND\n");
            assertThat(solved.err()).containsPattern("read the links of \\d{2,3} of 10000 stops");
        }
    }

    @Test
    void failedCallIsAnErrorAtItsPlaceAndNoVerdict() {
        Finished failed = Chalk.pipe("a.\n:- not &kiosk[home].", "solve", "-", "--plugin", CITY);
        assertThat(failed.status()).isEqualTo(3);
        assertThat(failed.out()).isEqualTo("UNKNOWN\n");
        assertThat(failed.err())
                .startsWith("<stdin>:2:4: error: &kiosk[home] failed: ValueError: home is not an integer");
    }

    @Test
    void groundDecidesWhatItCanAndRefusesTheRest() throws IOException {
        Path plugin = Files.writeString(folder.resolve("size.py"), """
                import dlvhex
                def size(p): dlvhex.output((len(p.extension()),))
                def register(): dlvhex.addAtom("size", (dlvhex.PREDICATE,), 1)
                """);
        assertThat(Chalk.pipe("p(1). n(N) :- &size[p](N).", "ground", "-", "--plugin=" + plugin)
                        .out())
                .contains("n(1).");
        Finished refused = Chalk.pipe("{p(1)}. n(N) :- &size[p](N).", "ground", "-", "--plugin=" + plugin);
        assertThat(refused.status()).isEqualTo(2);
        assertThat(refused.err()).contains("depends on the answer set");
    }

    @Test
    void fileThatIsNoPluginIsRefused() throws IOException {
        Path text = Files.writeString(folder.resolve("notes.jar"), "no archive");
        assertThat(Chalk.pipe("a.", "solve", "-", "--plugin=" + text))
                .isEqualTo(new Finished(2, "", "chalk: " + text + ": the plugin cannot be loaded: it is not a jar\n"));
        assertThat(Chalk.pipe("a.", "solve", "-", "--plugin=none.py").err()).contains("none.py: no such file");
    }
}
