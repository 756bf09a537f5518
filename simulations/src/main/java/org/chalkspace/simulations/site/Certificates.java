package org.chalkspace.simulations.site;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import org.chalkspace.protocol.Identity;
import org.chalkspace.protocol.identity.Authority;
import org.chalkspace.protocol.identity.Certificate;
import org.chalkspace.protocol.identity.Grant;

/** A secured site's authority. It certifies each party as it first appears, and again when that has run out. */
final class Certificates {
    private final Path folder;
    private final Authority authority;

    Certificates(Path folder) throws IOException {
        this.folder = folder.toAbsolutePath();
        authority = Files.exists(folder.resolve("ca.crt"))
                ? Authority.open(folder, Clock.systemUTC())
                : Authority.create(folder, Clock.systemUTC());
    }

    /** What {@code --id} takes for a party. */
    synchronized Path of(Identity party) {
        String name = party.party().name();
        Path file = folder.resolve(name + ".crt");
        try {
            if (!Files.exists(file) || Certificate.read(file).expiry().isBefore(Instant.now())) {
                authority.issue(party.isSteward() ? Grant.steward(party.party()) : Grant.member(party.party()));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return folder.resolve(name);
    }
}
