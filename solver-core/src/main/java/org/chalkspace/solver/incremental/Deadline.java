package org.chalkspace.solver.incremental;

import java.time.Duration;
import java.util.function.LongSupplier;

/**
 * When the search of one part has to end. Each part gets a grace even if the step's time is up, so that one hard part
 * does not starve the easy ones. No single pause can use up the grace: a collection of a large heap would otherwise
 * leave whatever easy part it hit with a worse answer.
 */
final class Deadline {
    static final long GRACE_NANOS = Duration.ofMillis(50).toNanos();
    private static final int LEAST_LOOKS = 4;

    private final LongSupplier nanoTime;
    private final long end;
    private long lastLook;
    private long graceLeft = GRACE_NANOS;

    Deadline(long nanos, LongSupplier nanoTime) {
        this.nanoTime = nanoTime;
        lastLook = nanoTime.getAsLong();
        end = lastLook + nanos;
    }

    boolean hasPassed() {
        long now = nanoTime.getAsLong();
        graceLeft -= Math.min(now - lastLook, GRACE_NANOS / LEAST_LOOKS);
        lastLook = now;
        return graceLeft <= 0 && now - end > 0;
    }
}
