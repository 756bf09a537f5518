package org.chalkspace.broker.space;

import java.time.Instant;
import java.time.InstantSource;

/**
 * A node's two clocks.
 *
 * @param timeOfDay dates commits. Somebody may set it, forward or back.
 * @param steady counts times to live down. Only the differences of its readings mean anything.
 */
public record Clocks(InstantSource timeOfDay, InstantSource steady) {
    public static final Clocks SYSTEM =
            new Clocks(InstantSource.system(), () -> Instant.EPOCH.plusNanos(System.nanoTime()));
}
