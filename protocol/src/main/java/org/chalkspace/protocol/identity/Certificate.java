package org.chalkspace.protocol.identity;

import java.io.ByteArrayInputStream;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.security.interfaces.ECPublicKey;
import java.time.Instant;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import javax.naming.InvalidNameException;
import javax.naming.ldap.LdapName;
import javax.naming.ldap.Rdn;
import org.chalkspace.protocol.Party;
import org.chalkspace.protocol.RefusedException;
import org.jspecify.annotations.Nullable;

/**
 * What an X.509 certificate says of its holder: the subject's CN is the name, each OU is a tag, and the title
 * {@code steward} gives that role. Whether to believe it is for {@link Trust} to say.
 */
public final class Certificate {
    static final String STEWARD_TITLE = "steward";

    private static final int FINGERPRINT_BYTES = 16;

    private final X509Certificate x509;
    private final byte[] der;
    private final Party party;
    private final boolean steward;
    private final String fingerprint;

    private Certificate(X509Certificate x509) throws GeneralSecurityException, InvalidNameException {
        this.x509 = x509;
        der = x509.getEncoded();
        var subject = new LdapName(x509.getSubjectX500Principal().getName("RFC2253", Map.of("2.5.4.12", "TITLE")));
        List<String> names = values(subject, "CN");
        if (names.size() != 1) {
            throw new CertificateException("its subject must have one common name");
        }
        party = new Party(names.get(0), new HashSet<>(values(subject, "OU")));
        steward = values(subject, "TITLE").contains(STEWARD_TITLE);
        fingerprint =
                HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(der), 0, FINGERPRINT_BYTES);
    }

    public static Certificate of(X509Certificate x509) {
        try {
            return new Certificate(x509);
        } catch (GeneralSecurityException | InvalidNameException e) {
            throw new RefusedException("the certificate cannot be used: " + e.getMessage(), e);
        }
    }

    public static Certificate decode(byte[] der) {
        try {
            var factory = CertificateFactory.getInstance("X.509");
            return of((X509Certificate) factory.generateCertificate(new ByteArrayInputStream(der)));
        } catch (CertificateException e) {
            throw new RefusedException("the certificate is damaged", e);
        }
    }

    public static Certificate read(Path file) {
        byte[] der = Pem.read(file, Pem.CERTIFICATE);
        try {
            return decode(der);
        } catch (RefusedException e) {
            throw new RefusedException(file + ": " + e.getMessage(), e);
        }
    }

    private static List<String> values(LdapName subject, String type) {
        return subject.getRdns().stream()
                .filter(part -> part.getType().equalsIgnoreCase(type))
                .map(Rdn::getValue)
                .filter(String.class::isInstance)
                .map(String.class::cast)
                .toList();
    }

    public X509Certificate x509() {
        return x509;
    }

    public byte[] encode() {
        return der.clone();
    }

    public Party party() {
        return party;
    }

    public String name() {
        return party.name();
    }

    public boolean isSteward() {
        return steward;
    }

    /** The first half of its SHA-256 digest, in hex. Signatures name their certificate by it. */
    public String fingerprint() {
        return fingerprint;
    }

    public Instant start() {
        return x509.getNotBefore().toInstant();
    }

    public Instant expiry() {
        return x509.getNotAfter().toInstant();
    }

    /** The DNS names and IP addresses at which it can serve a node. */
    public List<String> hosts() {
        try {
            Collection<List<?>> names = x509.getSubjectAlternativeNames();
            return names == null
                    ? List.of()
                    : names.stream().map(name -> String.valueOf(name.get(1))).toList();
        } catch (CertificateException e) {
            throw new RefusedException(this + " has hosts that cannot be read", e);
        }
    }

    /** Whether its key can sign and receive envelopes. TLS alone also works with other keys. */
    public boolean hasP256Key() {
        return x509.getPublicKey() instanceof ECPublicKey key && Keys.isP256(key.getParams());
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Certificate that && Arrays.equals(der, that.der);
    }

    @Override
    public int hashCode() {
        return fingerprint.hashCode();
    }

    @Override
    public String toString() {
        return "the certificate of " + name();
    }
}
