package org.chalkspace.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.chalkspace.testing.Finished;
import org.chalkspace.testing.Thorough;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StressCommandTest {
    @TempDir
    Path folder;

    /** Nothing here depends on how long anything takes. */
    @Test
    void threeNodesKeepTheirPromisesWhileTheLeaderIsKilledAndPaused() {
        Finished run = Chalk.runApart("stress", folder.toString(), "--faults", "3");

        assertThat(run.status()).as(run.out() + run.err()).isZero();
        assertThat(run.out()).contains("kill leader", "pause leader", "pause kp", ": 0 violations");
    }

    @Test
    @Thorough
    void everyWriteOfEveryDeviceIsCommitted() {
        Finished run = Chalk.runApart("stress", folder.toString(), "--devices", "20", "--seconds", "1");

        assertThat(run.out()).as(run.err()).contains("20 writes, 20 acknowledged, version 20, 0 disconnections");
    }
}
