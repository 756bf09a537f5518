package org.chalkspace.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.chalkspace.testing.Checkout;
import org.chalkspace.testing.Finished;
import org.chalkspace.testing.Thorough;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SimCommandTest {
    @TempDir
    Path folder;

    @Test
    void carSharesItsSpeaker() {
        Finished sim = Chalk.runApart("sim", Checkout.path("simulations/car").toString());

        assertThat(sim.err()).isEmpty();
        assertThat(sim.out())
                .containsSubsequence(
                        "phone        + ex:music ex:playsOn ex:phoneSpeaker",
                        "allocator    + ex:carSpeaker alloc:commits ex:music",
                        "allocator    + ex:carSpeaker alloc:commits ex:message",
                        "allocator    + ex:carSpeaker alloc:commits ex:music",
                        "Expectations: 9 met, 0 failed.");
        assertThat(sim.status()).isZero();
    }

    @Test
    @Thorough
    void surveyFindsAirHandlersAndMissingSensors() {
        Finished sim =
                Chalk.runApart("sim", Checkout.path("simulations/ventilation").toString());

        assertThat(sim.out()).contains("Expectations: 5 met, 0 failed.");
        assertThat(sim.status()).isZero();
    }

    @Test
    @Thorough
    void homeGoesThroughItsYear() {
        Finished sim = Chalk.runApart("sim", Checkout.path("simulations/home").toString());

        assertThat(sim.out())
                .containsSubsequence(
                        "-- Sun 2027-03-28 04:00:00 +03:00",
                        "+ ex:heating set:boost",
                        "anna@phone>home + (the rule set \"reading\")",
                        "Expectations: 27 met, 0 failed.");
        assertThat(sim.status()).isZero();
    }

    @Test
    void eachKindOfExpectationCanFailAndALoopStopsTheScript() throws IOException {
        Files.writeString(folder.resolve("site.conf"), "space home\nkp copy.lp\nspace away\n");
        Files.writeString(folder.resolve("copy.lp"), """
                hold(Device, "set:level", Level) :- "prop:level"(Device, Level).
                hold(Device, "set:on", true) :- "prop:blinks"(Device, true), not held(Device, "set:on", true).
                """);
        Files.writeString(folder.resolve("test.scenario"), """
                put dev:a prop:level 1.0, 2
                expect no dev:a set:level 1
                expect dev:a set:level 3
                expect exactly dev:a set:level 2
                expect problem no answer
                expect dev:a set:level 2 because the weather
                expect never dev:a set:level 2
                delete dev:a prop:level 2
                put for 1 hour dev:a prop:level 2
                expect once dev:a set:level 2
                wait 59 minutes
                expect dev:a set:level 2
                wait 1 minute
                expect no dev:a set:level 2
                in away
                expect no _ _ _
                in home
                put dev:a prop:blinks true
                scene Never reached
                """);

        Finished sim = Chalk.runApart("sim", folder.toString());

        assertThat(sim.out())
                .containsSubsequence(
                        "copy@home    + dev:a set:level 1",
                        "test.scenario:2",
                        "unexpected: dev:a set:level 1",
                        "test.scenario:3",
                        "missing: dev:a set:level 3",
                        "test.scenario:4",
                        "unexpected: dev:a set:level 1",
                        "test.scenario:5",
                        "why does not say: the weather",
                        "came: dev:a set:level 2",
                        "came 2 times: dev:a set:level 2",
                        "ok             dev:a set:level 2",
                        "ok             no dev:a set:level 2",
                        "ok             no _ _ _",
                        "FAILED         copy: loop")
                .doesNotContain("Never reached");
        assertThat(sim.status()).isEqualTo(Exit.NO);
    }
}
