package org.chalkspace.kp.observe;

import java.time.Duration;
import java.util.concurrent.TimeUnit;

/**
 * Counts the assertions that have arrived and are not yet in the replica, and holds their sender back while there are
 * too many. The flood then waits at the node, which cuts off a reader that is too far behind and gives it a snapshot.
 */
final class Backlog {
    /** Many times what an assertion takes, since the replica needs most of the heap. */
    private static final long HEAP_BYTES_PER_ASSERTION = 8192;

    private final long limit;
    private final Duration longestWait;
    private long waiting;

    /** No wait is longer than {@code longestWait}, so a KP that has stopped holds up nobody for ever. */
    Backlog(long limit, Duration longestWait) {
        this.limit = limit;
        this.longestWait = longestWait;
    }

    static Backlog fittingHeap() {
        return new Backlog(Runtime.getRuntime().maxMemory() / HEAP_BYTES_PER_ASSERTION, Duration.ofSeconds(1));
    }

    synchronized void arrive(int assertions) {
        long end = System.nanoTime() + longestWait.toNanos();
        try {
            while (waiting > limit && end - System.nanoTime() > 0) {
                TimeUnit.NANOSECONDS.timedWait(this, end - System.nanoTime());
            }
        } catch (InterruptedException closing) {
            Thread.currentThread().interrupt();
        }
        waiting += assertions;
    }

    synchronized void leave(int assertions) {
        waiting -= assertions;
        notifyAll();
    }
}
