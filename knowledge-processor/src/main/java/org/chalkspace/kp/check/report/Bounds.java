package org.chalkspace.kp.check.report;

import java.time.Duration;
import org.chalkspace.protocol.RefusedException;

/**
 * How far to search. The constructor throws {@link RefusedException} for bounds that will not do.
 *
 * @param steps how many steps a run of two sets may have; each further set that takes part adds two. With 0,
 *     only the structure is checked.
 * @param things how many things of each sort a board may have, besides those that the rules name
 */
public record Bounds(int steps, int things, Duration time) {
    public static final Bounds DEFAULT = new Bounds(8, 2, Duration.ofSeconds(60));

    private static final int MOST_STEPS = 200;
    private static final int MOST_THINGS = 50;

    public Bounds {
        if (steps < 0 || steps > MOST_STEPS) {
            throw new RefusedException("the bound on steps must be from 0 to " + MOST_STEPS + ", not " + steps);
        }
        if (things < 1 || things > MOST_THINGS) {
            throw new RefusedException("the bound on things must be from 1 to " + MOST_THINGS + ", not " + things);
        }
    }

    public Bounds withTime(Duration time) {
        return new Bounds(steps, things, time);
    }
}
