package org.chalkspace.protocol;

import java.nio.file.Path;
import java.time.Instant;
import org.chalkspace.protocol.identity.Certificate;
import org.chalkspace.protocol.identity.Credentials;
import org.jspecify.annotations.Nullable;

/** Who a client is. An open space takes this on trust, and a secured one takes it from a certificate. */
public final class Identity {
    /** Whoever gives no name. */
    public static final Identity ADMIN = steward(Party.of("admin"));

    private static final int LONGEST_NAME = 200;

    private final Party party;
    private final boolean steward;
    private final @Nullable Certificate certificate;
    private final @Nullable Credentials credentials;

    private Identity(
            Party party, boolean steward, @Nullable Certificate certificate, @Nullable Credentials credentials) {
        requireName(party.name());
        party.tags().forEach(Identity::requireName);
        this.party = party;
        this.steward = steward;
        this.certificate = certificate;
        this.credentials = credentials;
    }

    /** Someone who reads what admits it, and deletes its own assertions. */
    public static Identity member(Party party) {
        return new Identity(party, false, null, null);
    }

    /** Someone who reads and deletes everything. */
    public static Identity steward(Party party) {
        return new Identity(party, true, null, null);
    }

    /**
     * The identity for a secured space that {@code DIR/NAME} names: {@code NAME.crt} and {@code NAME.key}, beside
     * {@code ca.crt}.
     *
     * @throws RefusedException if the files do not belong together, or the certificate has expired or been revoked
     */
    public static Identity read(Path id) {
        Credentials credentials = Credentials.read(id);
        credentials.requireValid(Instant.now());
        Certificate certificate = credentials.certificate();
        return new Identity(certificate.party(), certificate.isSteward(), certificate, credentials);
    }

    /** A client as a secured node knows it. */
    @Internal
    public static Identity holderOf(Certificate certificate) {
        return new Identity(certificate.party(), certificate.isSteward(), certificate, null);
    }

    /** Whether it comes from a certificate. */
    public boolean isCertified() {
        return certificate != null;
    }

    @Internal
    public @Nullable Certificate certificate() {
        return certificate;
    }

    @Internal
    public @Nullable Credentials credentials() {
        return credentials;
    }

    public Party party() {
        return party;
    }

    public boolean isSteward() {
        return steward;
    }

    public boolean mayRead(Assertion assertion) {
        return steward || assertion.admits(party);
    }

    private static void requireName(String name) {
        boolean valid = !name.isBlank() && name.length() <= LONGEST_NAME;
        for (int i = 0; valid && i < name.length(); i++) {
            valid = name.charAt(i) != ',' && !Character.isISOControl(name.charAt(i));
        }
        if (!valid) {
            throw new RefusedException(Escapes.quoted(name) + " cannot be a name or a tag: use 1 to " + LONGEST_NAME
                    + " characters, with no comma or control character");
        }
    }

    @Override
    public String toString() {
        return party.name();
    }
}
