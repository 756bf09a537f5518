package org.chalkspace.kp.bridge;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;

/** The short spells in which wanted states wait, since they would be lost or are about to be withdrawn. */
final class Settling {
    static final Duration TIME = Duration.ofSeconds(2);

    private final Clock clock;
    private final Map<String, Instant> endsByGateway = new HashMap<>();
    private Instant endForAll = Instant.MIN;

    Settling(Clock clock) {
        this.clock = clock;
    }

    /** Zigbee2MQTT says that it is online before it listens for commands. */
    void gatewayStarted(String base) {
        endsByGateway.put(base, clock.instant().plus(TIME));
    }

    /** Rules need a moment to withdraw what they concluded from those readings. */
    void staleReadingsDropped() {
        endForAll = clock.instant().plus(TIME);
    }

    boolean delays(String topic) {
        Instant now = clock.instant();
        endsByGateway.values().removeIf(end -> !isWithinSpell(now, end));
        return isWithinSpell(now, endForAll)
                || endsByGateway.keySet().stream().anyMatch(base -> Topics.isBelow(base, topic));
    }

    /** A clock that is set back ends the spell, and does not stretch it. */
    private static boolean isWithinSpell(Instant now, Instant end) {
        return now.isBefore(end) && !now.plus(TIME).isBefore(end);
    }
}
