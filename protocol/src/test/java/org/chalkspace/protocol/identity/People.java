package org.chalkspace.protocol.identity;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Clock;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.chalkspace.protocol.Party;

/** An authority in a folder, and whomever a test asks it for. */
public final class People {
    private final Path folder;
    private final Authority authority;
    private final Map<String, Credentials> known = new HashMap<>();

    public People(Path folder) throws IOException {
        this.folder = folder;
        authority = Authority.create(folder, Clock.systemUTC());
    }

    public Authority authority() {
        return authority;
    }

    public Credentials member(String name) {
        return known.computeIfAbsent(name, unused -> issue(Grant.member(Party.of(name))));
    }

    public Credentials steward(String name) {
        return known.computeIfAbsent(name, unused -> issue(Grant.steward(Party.of(name))));
    }

    public List<Certificate> certificates(String... names) {
        return Stream.of(names).map(name -> member(name).certificate()).toList();
    }

    public Optional<Certificate> withFingerprint(String fingerprint) {
        return known.values().stream()
                .map(Credentials::certificate)
                .filter(each -> each.fingerprint().equals(fingerprint))
                .findAny();
    }

    public String file(String name) {
        return folder.resolve(name).toString();
    }

    public Credentials issue(Grant grant) {
        try {
            return Credentials.read(
                    folder.resolve(authority.issue(grant).certificate().name()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
