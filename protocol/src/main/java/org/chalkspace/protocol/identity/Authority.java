package org.chalkspace.protocol.identity;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.security.KeyPair;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.chalkspace.protocol.RefusedException;

/**
 * A certificate authority in a folder: {@code ca.crt}, {@code ca.key}, {@code ca.crl}, each holder's {@code NAME.crt}
 * and {@code NAME.key}, and under {@code issued/} every certificate that it has made, so that it can revoke them all.
 */
public final class Authority {
    static final String CERTIFICATE_FILE = "ca.crt";
    public static final String REVOCATIONS_FILE = "ca.crl";

    private static final String KEY_FILE = "ca.key";
    private static final String ARCHIVE = "issued";
    private static final Duration VALIDITY = Duration.ofDays(30 * 365);
    private static final int LONGEST_NAME = 64;

    private final Path folder;
    private final Clock clock;
    private final Certificate certificate;
    private final PrivateKey key;

    /**
     * A new certificate.
     *
     * @param renewed whether it is for the key of the holder's last certificate
     */
    public record Issued(Certificate certificate, boolean renewed) {}

    private Authority(Path folder, Clock clock) {
        this.folder = folder;
        this.clock = clock;
        certificate = Certificate.read(folder.resolve(CERTIFICATE_FILE));
        key = Keys.read(folder.resolve(KEY_FILE), certificate);
    }

    public static Authority create(Path folder, Clock clock) throws IOException {
        if (Files.exists(folder.resolve(KEY_FILE)) || Files.exists(folder.resolve(CERTIFICATE_FILE))) {
            throw new RefusedException(
                    folder + " already has an authority, and a new one would disown all its certificates");
        }
        if (Files.exists(folder) && !Files.isDirectory(folder)) {
            throw new RefusedException(folder + " is not a folder");
        }
        Files.createDirectories(folder);
        KeyPair keys = Keys.generate();
        Pem.write(folder.resolve(KEY_FILE), Pem.PRIVATE_KEY, keys.getPrivate().getEncoded());
        Pem.write(
                folder.resolve(CERTIFICATE_FILE),
                Pem.CERTIFICATE,
                Drafts.authority(keys, clock.instant(), VALIDITY).encode());
        return new Authority(folder, clock);
    }

    public static Authority open(Path folder, Clock clock) {
        if (!Files.exists(folder.resolve(KEY_FILE))) {
            throw new RefusedException(
                    folder + " has no " + KEY_FILE + "; make an authority with \"chalk id init --ca " + folder + "\"");
        }
        return new Authority(folder, clock);
    }

    /** Whether a holder can have this name, which is also the name of its files. */
    static boolean canName(String name) {
        return name.length() <= LONGEST_NAME
                && name.matches("[\\p{L}\\p{N}_][\\p{L}\\p{M}\\p{N}_.-]*")
                && !name.equalsIgnoreCase("ca");
    }

    /** Issues a certificate. A holder keeps its key unless it was revoked, so that its old envelopes still open. */
    public Issued issue(Grant grant) throws IOException {
        String name = grant.party().name();
        requireName(name);
        grant.party().tags().forEach(Authority::requireTag);
        Path file = folder.resolve(name + ".crt");
        Certificate last = Files.exists(file) ? Certificate.read(file) : null;
        Trust trust = Trust.read(folder);
        if (last != null && !(last.name().equals(name) && trust.issued(last))) {
            throw new RefusedException(
                    file + " is not this authority's certificate for " + name + "; move it away first");
        }
        if (last != null && !trust.isRevoked(last)) {
            return new Issued(save(certify(grant, last.x509().getPublicKey())), true);
        }
        KeyPair keys = Keys.generate();
        Certificate fresh = certify(grant, keys.getPublic());
        Path keyFile = folder.resolve(name + ".key");
        if (Files.exists(keyFile)) {
            // It may be all that opens some envelopes.
            Files.move(keyFile, archive().resolve(name + "-before-" + fresh.fingerprint() + ".key"));
        }
        Pem.write(keyFile, Pem.PRIVATE_KEY, keys.getPrivate().getEncoded());
        return new Issued(save(fresh), false);
    }

    /** Revokes every certificate of a name, and returns the whole revocation list in DER. */
    public byte[] revoke(String name) throws IOException {
        requireName(name);
        try (FileChannel lock =
                FileChannel.open(archive().resolve(".lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            lock.lock();
            Trust trust = Trust.read(folder);
            List<Certificate> held =
                    certificatesOf(name).stream().filter(trust::issued).toList();
            if (held.isEmpty()) {
                throw new RefusedException("the authority in " + folder + " has issued no certificate to " + name);
            }
            Map<BigInteger, Instant> revoked = new HashMap<>(trust.revocations());
            held.forEach(each -> revoked.putIfAbsent(each.x509().getSerialNumber(), clock.instant()));
            byte[] list = Drafts.revocations(revoked, clock.instant(), certificate, key);
            Pem.write(folder.resolve(REVOCATIONS_FILE), Pem.REVOCATIONS, list);
            return list;
        }
    }

    private Certificate certify(Grant grant, PublicKey holderKey) throws IOException {
        return Drafts.certificate(grant, holderKey, clock.instant(), certificate, key);
    }

    private Certificate save(Certificate fresh) throws IOException {
        Pem.write(
                archive().resolve(fresh.name() + "-" + fresh.fingerprint() + ".crt"), Pem.CERTIFICATE, fresh.encode());
        Pem.write(folder.resolve(fresh.name() + ".crt"), Pem.CERTIFICATE, fresh.encode());
        return fresh;
    }

    private List<Certificate> certificatesOf(String name) throws IOException {
        try (Stream<Path> archived = Files.list(archive())) {
            return Stream.concat(
                            archived, Stream.of(folder.resolve(name + ".crt")).filter(Files::exists))
                    .filter(file -> file.getFileName().toString().startsWith(name)
                            && file.toString().endsWith(".crt"))
                    .map(Certificate::read)
                    .filter(each -> each.name().equals(name))
                    .toList();
        }
    }

    private Path archive() throws IOException {
        return Files.createDirectories(folder.resolve(ARCHIVE));
    }

    private static void requireName(String name) {
        if (!canName(name)) {
            throw new RefusedException("\"" + name + "\" cannot name a certificate: use up to " + LONGEST_NAME
                    + " letters, digits, '_', '-' and '.', and not \"ca\"");
        }
    }

    private static void requireTag(String tag) {
        if (tag.length() > LONGEST_NAME || !tag.equals(tag.strip()) || !tag.matches("[^,\\p{Cc}]+")) {
            throw new RefusedException("\"" + tag + "\" cannot be a tag: use 1 to " + LONGEST_NAME
                    + " characters, with no comma, control character or space at an end");
        }
    }
}
