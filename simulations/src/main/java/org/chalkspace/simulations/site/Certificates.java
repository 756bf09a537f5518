package org.chalkspace.simulations.site;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Collections;
import java.util.List;
import org.chalkspace.protocol.Identity;
import org.chalkspace.protocol.RefusedException;
import org.chalkspace.protocol.identity.Authority;
import org.chalkspace.protocol.identity.Certificate;
import org.chalkspace.protocol.identity.Grant;

/** A secured site's authority. It certifies each party as it first appears, and again when that has run out. */
final class Certificates {
    private static final Duration USUAL = Duration.ofDays(Grant.USUAL_DAYS);
    private static final int MOST_YEARS = 25;

    private final Path folder;
    private final Duration validity;
    private final Authority authority;

    Certificates(Path folder) throws IOException {
        this(folder, Clock.systemUTC(), USUAL);
    }

    private Certificates(Path folder, Clock clock, Duration validity) throws IOException {
        this.folder = folder.toAbsolutePath();
        this.validity = validity;
        authority = Files.exists(folder.resolve("ca.crt"))
                ? Authority.open(folder, clock)
                : Authority.create(folder, clock);
    }

    /** The node checks certificates by the scenario's clock, and TLS by the real one, so they must cover both. */
    static Certificates covering(Span span, Path folder) throws IOException {
        Instant now = Instant.now();
        Instant first = Collections.min(List.of(now, span.start().toInstant()));
        Duration length = Duration.between(first, Collections.max(List.of(now, span.end())));
        if (length.toDays() > MOST_YEARS * 365) {
            throw new RefusedException("in a secured site, the script's times and the real time must lie within "
                    + MOST_YEARS + " years, since its certificates have to cover them");
        }
        return new Certificates(folder, Clock.fixed(first, ZoneOffset.UTC), length.plus(USUAL));
    }

    /** What {@code --id} takes for a party. */
    synchronized Path of(Identity party) {
        String name = party.party().name();
        Path file = folder.resolve(name + ".crt");
        try {
            if (!Files.exists(file) || Certificate.read(file).expiry().isBefore(Instant.now())) {
                authority.issue(new Grant(party.party(), party.isSteward(), List.of(), validity));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return folder.resolve(name);
    }
}
