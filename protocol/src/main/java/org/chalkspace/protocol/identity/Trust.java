package org.chalkspace.protocol.identity;

import java.io.ByteArrayInputStream;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509CRL;
import java.security.cert.X509CRLEntry;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.chalkspace.protocol.RefusedException;

/** An authority's certificate, and the revocations that are known. A revocation is never forgotten. Thread-safe. */
public final class Trust {
    /** How far the clocks of two machines may differ. */
    static final Duration CLOCK_SKEW = Duration.ofMinutes(5);

    private final Certificate authority;
    private final Set<Certificate> issued = ConcurrentHashMap.newKeySet();
    private final Map<BigInteger, Instant> revoked = new ConcurrentHashMap<>();

    Trust(Certificate authority) {
        this.authority = authority;
    }

    /** Reads a folder's {@code ca.crt}, and its {@code ca.crl} if there is one. */
    public static Trust read(Path folder) {
        var trust = new Trust(Certificate.read(folder.resolve(Authority.CERTIFICATE_FILE)));
        trust.learnFrom(folder);
        return trust;
    }

    public Certificate authority() {
        return authority;
    }

    /** Takes in a folder's {@code ca.crl}, and returns it if there is one. */
    public Optional<byte[]> learnFrom(Path folder) {
        Path file = folder.resolve(Authority.REVOCATIONS_FILE);
        if (!Files.exists(file)) {
            return Optional.empty();
        }
        byte[] list = Pem.read(file, Pem.REVOCATIONS);
        try {
            learn(list);
            return Optional.of(list);
        } catch (RefusedException e) {
            throw new RefusedException(file + ": " + e.getMessage(), e);
        }
    }

    /** Takes in a revocation list in DER, and returns the serial numbers on it. */
    public Set<BigInteger> learn(byte[] revocationList) {
        X509CRL list;
        try {
            list = (X509CRL)
                    CertificateFactory.getInstance("X.509").generateCRL(new ByteArrayInputStream(revocationList));
            list.verify(authority.x509().getPublicKey());
        } catch (GeneralSecurityException e) {
            throw new RefusedException("the revocation list is damaged, or is from another authority", e);
        }
        Set<BigInteger> serials = new HashSet<>();
        for (X509CRLEntry entry : Objects.requireNonNullElse(list.getRevokedCertificates(), Set.<X509CRLEntry>of())) {
            serials.add(entry.getSerialNumber());
            revoked.putIfAbsent(
                    entry.getSerialNumber(), entry.getRevocationDate().toInstant());
        }
        return serials;
    }

    /** When each revoked certificate was revoked, by its serial number. */
    Map<BigInteger, Instant> revocations() {
        return Map.copyOf(revoked);
    }

    public boolean isRevoked(Certificate certificate) {
        return revoked.containsKey(certificate.x509().getSerialNumber());
    }

    /** Whether the authority gave this certificate to a member or a steward. */
    public boolean issued(Certificate certificate) {
        if (issued.contains(certificate)) {
            return true;
        }
        try {
            certificate.x509().verify(authority.x509().getPublicKey());
        } catch (GeneralSecurityException e) {
            return false;
        }
        if (certificate.equals(authority)) {
            return false;
        }
        issued.add(certificate);
        return true;
    }

    /** Why a certificate cannot be used now, if it cannot. */
    public Optional<String> objection(Certificate certificate, Instant now) {
        if (!issued(certificate)) {
            return Optional.of(certificate + " was not issued by the authority in ca.crt");
        }
        if (isRevoked(certificate)) {
            return Optional.of(certificate + " has been revoked");
        }
        if (now.isAfter(certificate.expiry())) {
            return Optional.of(
                    certificate + " expired at " + certificate.expiry() + "; renew it with \"chalk id issue\"");
        }
        if (now.isBefore(certificate.start())) {
            return Optional.of(certificate + " is not valid until " + certificate.start() + "; check the clock");
        }
        return Optional.empty();
    }

    /** Whether a certificate had not yet expired or been revoked. What it signed until then stays good. */
    public boolean stoodAt(Certificate certificate, Instant time) {
        Instant earliest = time.minus(CLOCK_SKEW);
        Instant revocation = revoked.getOrDefault(certificate.x509().getSerialNumber(), Instant.MAX);
        return issued(certificate) && earliest.isBefore(certificate.expiry()) && earliest.isBefore(revocation);
    }
}
