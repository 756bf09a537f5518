package org.chalkspace.kp.publish;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import org.chalkspace.protocol.Chain;
import org.junit.jupiter.api.Test;

class LoopWatchTest {
    private static final Instant NOW = Instant.parse("2026-01-01T00:00:00Z");

    private final LoopWatch watch = new LoopWatch("me", 10_000);

    @Test
    void chainThatMakesProgressRunsAtFullSpeedUpToItsLimit() {
        Chain chain = Chain.NONE;
        for (int board = 0; board < 10_000; board++) {
            chain = step(watch, chain, board);
            assertThat(watch.pausedUntil()).isBefore(NOW);
        }

        step(watch, chain, -1);

        assertThat(watch.pausedUntil()).isAfter(NOW);
    }

    @Test
    void acknowledgingAnotherKpsProgressWithAToggleIsNoFlip() {
        LoopWatch worker = new LoopWatch("worker", 10_000);
        Chain chain = Chain.NONE;
        for (int job = 0; job < 500; job++) {
            chain = step(watch, step(worker, chain, job), job % 2);
        }

        assertThat(watch.complaint(NOW, () -> "it")).isEmpty();
    }

    @Test
    void noiseFromOutsideDoesNotHideAFlip() {
        Chain chain = Chain.NONE;
        for (int steps = 0; steps < 200; steps++) {
            if (steps % 25 == 0) {
                watch.causedBy(Chain.NONE);
            }
            chain = step(watch, chain, steps / 25 * 2 + steps % 2);
        }

        assertThat(watch.complaint(NOW, () -> "it")).contains("loop: the rules flip it back and forth, and are slowed");
        assertThat(watch.complaint(NOW.plusSeconds(2), () -> "it")).isEmpty();
    }

    private static Chain step(LoopWatch kp, Chain cause, long board) {
        kp.causedBy(cause);
        Chain chain = kp.extend(board);
        kp.wrote(chain, NOW);
        return chain;
    }
}
