package org.chalkspace.broker.log;

import java.io.File;
import java.time.Duration;

/** The room that is left for the log. Ratis cannot go on after a failed write, so writes are refused before that. */
public final class Disk {
    private static final long LONGEST_GUESS = Duration.ofMillis(50).toNanos();

    private final File folder;
    private long measuredAt = System.nanoTime();
    private long free;

    Disk(File folder) {
        this.folder = folder;
    }

    /** Counts these bytes as used, unless that would leave less than the reserve. It is for use on the event loop. */
    public boolean take(long bytes, long reserve) {
        long now = System.nanoTime();
        if (free - bytes < reserve || now - measuredAt > LONGEST_GUESS) {
            free = folder.getUsableSpace();
            measuredAt = now;
        }
        if (free - bytes < reserve) {
            return false;
        }
        free -= bytes;
        return true;
    }
}
