package org.chalkspace.protocol.identity;

import java.nio.file.Files;
import java.nio.file.Path;
import java.security.interfaces.ECPrivateKey;
import java.time.Instant;
import java.util.Objects;
import java.util.Optional;
import org.chalkspace.protocol.RefusedException;

/** What {@code --id DIR/NAME} names: a certificate, its private key, and the authority beside them. */
public final class Credentials {
    private final Path folder;
    private final Certificate certificate;
    private final ECPrivateKey key;
    private final Trust trust;

    private Credentials(Path folder, Certificate certificate, ECPrivateKey key, Trust trust) {
        this.folder = folder;
        this.certificate = certificate;
        this.key = key;
        this.trust = trust;
    }

    /**
     * Reads {@code NAME.crt}, {@code NAME.key} and {@code ca.crt}. The path may also end in {@code .crt} or
     * {@code .key}, as a shell completes it.
     */
    public static Credentials read(Path id) {
        String stem = Files.exists(Path.of(id + ".crt"))
                ? id.toString()
                : id.toString().replaceFirst("\\.(crt|key)?$", "");
        Path file = Path.of(stem + ".crt");
        Path folder = Objects.requireNonNullElse(file.getParent(), Path.of(""));
        if (!Files.exists(file)) {
            throw new RefusedException(file + ": no such certificate; an identity is DIR/NAME, as made by"
                    + " \"chalk id issue NAME --ca DIR\"");
        }
        Certificate certificate = Certificate.read(file);
        Trust trust = Trust.read(folder);
        if (!trust.issued(certificate)) {
            throw new RefusedException(
                    file + " was not issued by the authority in " + folder.resolve(Authority.CERTIFICATE_FILE));
        }
        return new Credentials(folder, certificate, Keys.read(Path.of(stem + ".key"), certificate), trust);
    }

    public Path folder() {
        return folder;
    }

    public Certificate certificate() {
        return certificate;
    }

    public ECPrivateKey key() {
        return key;
    }

    public Trust trust() {
        return trust;
    }

    /** Refuses a certificate that has expired or is known to be revoked. */
    public void requireValid(Instant now) {
        trust.objection(certificate, now).ifPresent(objection -> {
            throw new RefusedException(objection);
        });
    }

    /** The certificate that lies beside these under another's name. It has not been checked. */
    public Optional<Certificate> neighbour(String name) {
        return Optional.of(name)
                .filter(Authority::canName)
                .map(valid -> folder.resolve(valid + ".crt"))
                .filter(Files::isRegularFile)
                .map(Certificate::read)
                .filter(found -> found.name().equals(name));
    }
}
