package org.chalkspace.broker.state;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.chalkspace.protocol.Assertion;

/** Names the assertions that were written at one time with one time to live, and so end together. */
public record Lifetime(Instant start, Instant end) {
    public static Optional<Lifetime> of(Assertion assertion) {
        return Optional.ofNullable(assertion.expiry()).map(end -> new Lifetime(assertion.time(), end));
    }

    public Duration length() {
        return Duration.between(start, end);
    }
}
