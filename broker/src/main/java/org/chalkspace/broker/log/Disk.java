package org.chalkspace.broker.log;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.stream.Stream;
import org.chalkspace.protocol.RefusedException;

/** The room that is left for the log. Ratis cannot go on after a failed write, so writes are refused before that. */
public final class Disk {
    private static final long LONGEST_GUESS = Duration.ofMillis(50).toNanos();

    /** A log file grows by a megabyte at a time, and a start writes to it. */
    private static final long ROOM_TO_START = 2 << 20;

    private final File folder;
    private long measuredAt = System.nanoTime();
    private long free;

    Disk(File folder) {
        this.folder = folder;
    }

    public static void requireRoomToStart(Path folder) {
        if (!hasRoom(folder, ROOM_TO_START)) {
            throw new RefusedException(
                    "the disk of " + folder + " is full: a node needs " + (ROOM_TO_START >> 20) + " MB to start");
        }
    }

    /** More than a start needs, so that the log does not fail again at once. */
    public static boolean hasRoomToResume(Path folder) {
        return hasRoom(folder, 2 * ROOM_TO_START);
    }

    /** Whether a failure came of a full disk. Java gives no error number, and there may be room again by now. */
    public static boolean isToBlame(Path folder, String failure) {
        return !hasRoom(folder, ROOM_TO_START)
                || Stream.of("No space left", "quota exceeded", "is full: ").anyMatch(failure::contains);
    }

    private static boolean hasRoom(Path folder, long bytes) {
        return !Files.isDirectory(folder) || folder.toFile().getUsableSpace() >= bytes;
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
