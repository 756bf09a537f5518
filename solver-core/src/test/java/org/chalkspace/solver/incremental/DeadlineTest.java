package org.chalkspace.solver.incremental;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class DeadlineTest {
    private static final long MILLISECOND = 1_000_000;

    private final AtomicLong now = new AtomicLong();

    @Test
    void onePauseDoesNotEndASearch() {
        var deadline = new Deadline(0, now::get);
        now.addAndGet(5000 * MILLISECOND);

        assertThat(deadline.hasPassed()).isFalse();
    }

    @Test
    void searchRunsToItsLimitOrForTheGraceIfThatIsLonger() {
        assertThat(millisecondsUntil(new Deadline(200 * MILLISECOND, now::get))).isEqualTo(201);
        assertThat(millisecondsUntil(new Deadline(-MILLISECOND, now::get)))
                .isEqualTo(Deadline.GRACE_NANOS / MILLISECOND);
    }

    private long millisecondsUntil(Deadline deadline) {
        long start = now.get();
        while (!deadline.hasPassed()) {
            now.addAndGet(MILLISECOND);
        }
        return (now.get() - start) / MILLISECOND;
    }
}
