package org.chalkspace.protocol;

import java.time.Duration;
import java.util.Set;

/**
 * Makes a transaction {@link Outcome.Stale} if an assertion that matches one of the patterns has changed after the
 * version that the caller read.
 *
 * @param turn if not zero, a steward that is stale twice in a row gets a turn: others' matching writes wait, for at most
 *     this long, until it commits. An empty transaction ends a turn too.
 */
public record Guard(long version, Set<Pattern> patterns, Duration turn) {
    public Guard {
        patterns = Set.copyOf(patterns);
        if (version < 0 || turn.isNegative()) {
            throw new IllegalArgumentException("a guard's version and turn cannot be negative");
        }
    }

    public Guard(long version, Set<Pattern> patterns) {
        this(version, patterns, Duration.ZERO);
    }
}
