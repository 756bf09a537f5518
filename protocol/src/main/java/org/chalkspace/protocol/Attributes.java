package org.chalkspace.protocol;

import java.time.Duration;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a writer chooses about an assertion besides its triple. Start from {@link #NONE}.
 *
 * @param allow the names and tags that may read it, or null for everyone
 * @param ttl how long after its commit the node removes it, or null for never
 */
public record Attributes(
        @Nullable Set<String> allow,
        @Nullable Duration ttl,
        @Nullable Lineage lineage,
        @Nullable Signature signature) {
    public static final Attributes NONE = new Attributes(null, null, null, null);

    private static final Duration LONGEST_TTL = Duration.ofDays(36_500);

    public Attributes {
        allow = allow == null ? null : Names.of(allow);
        if (ttl != null && (ttl.compareTo(Duration.ofMillis(1)) < 0 || ttl.compareTo(LONGEST_TTL) > 0)) {
            throw new RefusedException("a time to live must be between a millisecond and 100 years");
        }
    }

    public Attributes withAllow(@Nullable Set<String> names) {
        return new Attributes(names, ttl, lineage, signature);
    }

    public Attributes withTtl(@Nullable Duration time) {
        return new Attributes(allow, time, lineage, signature);
    }

    @Internal
    public Attributes withLineage(@Nullable Lineage origin) {
        return new Attributes(allow, ttl, origin, signature);
    }
}
