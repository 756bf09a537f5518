package org.chalkspace.simulations.faults;

import java.time.Duration;
import java.util.function.BooleanSupplier;
import org.chalkspace.protocol.UnreachableException;

/** Waits for what must happen. The limit is there to end a run that hangs, and not to judge a slow machine. */
final class Patience {
    private static final Duration LIMIT = Duration.ofMinutes(2);
    private static final long POLL_MILLIS = 20;

    private Patience() {}

    static void await(String what, BooleanSupplier happened) throws InterruptedException {
        long start = System.nanoTime();
        while (!happened.getAsBoolean()) {
            if (System.nanoTime() - start > LIMIT.toNanos()) {
                throw new UnreachableException("waited " + LIMIT.toSeconds() + " s in vain for " + what);
            }
            Thread.sleep(POLL_MILLIS);
        }
    }
}
