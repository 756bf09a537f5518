package org.chalkspace.protocol.identity;

import java.io.IOException;
import java.math.BigInteger;
import java.security.KeyPair;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.SecureRandom;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.Date;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.bouncycastle.asn1.ASN1Primitive;
import org.bouncycastle.asn1.DERUTF8String;
import org.bouncycastle.asn1.pkcs.PrivateKeyInfo;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.asn1.x500.X500NameBuilder;
import org.bouncycastle.asn1.x500.style.BCStyle;
import org.bouncycastle.asn1.x509.AlgorithmIdentifier;
import org.bouncycastle.asn1.x509.AuthorityKeyIdentifier;
import org.bouncycastle.asn1.x509.BasicConstraints;
import org.bouncycastle.asn1.x509.CRLNumber;
import org.bouncycastle.asn1.x509.CRLReason;
import org.bouncycastle.asn1.x509.ExtendedKeyUsage;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.asn1.x509.GeneralName;
import org.bouncycastle.asn1.x509.GeneralNames;
import org.bouncycastle.asn1.x509.KeyPurposeId;
import org.bouncycastle.asn1.x509.KeyUsage;
import org.bouncycastle.asn1.x509.SubjectKeyIdentifier;
import org.bouncycastle.asn1.x9.X9ObjectIdentifiers;
import org.bouncycastle.cert.X509v2CRLBuilder;
import org.bouncycastle.cert.X509v3CertificateBuilder;
import org.bouncycastle.cert.jcajce.JcaX509v3CertificateBuilder;
import org.bouncycastle.operator.ContentSigner;
import org.bouncycastle.operator.OperatorCreationException;
import org.bouncycastle.operator.jcajce.JcaContentSignerBuilder;
import org.bouncycastle.util.IPAddress;
import org.chalkspace.protocol.RefusedException;

/** Lays out and signs certificates and revocation lists. */
final class Drafts {
    private static final List<String> LOOPBACK = List.of("localhost", "127.0.0.1", "::1");
    private static final SecureRandom RANDOM = new SecureRandom();

    private Drafts() {}

    static Certificate authority(KeyPair keys, Instant now, Duration validity) throws IOException {
        // Unique, because TLS libraries find an issuer by its name.
        String name = "Chalkspace authority " + HexFormat.of().toHexDigits(RANDOM.nextInt());
        X500Name subject = new X500NameBuilder().addRDN(BCStyle.CN, name).build();
        X509v3CertificateBuilder draft = draft(subject, subject, keys.getPublic(), now, now.plus(validity))
                .addExtension(Extension.basicConstraints, true, new BasicConstraints(0))
                .addExtension(Extension.keyUsage, true, new KeyUsage(KeyUsage.keyCertSign | KeyUsage.cRLSign));
        return Certificate.decode(draft.build(signer(keys.getPrivate())).getEncoded());
    }

    static Certificate certificate(Grant grant, PublicKey key, Instant now, Certificate issuer, PrivateKey issuerKey)
            throws IOException {
        Instant end = Collections.min(List.of(now.plus(grant.validity()), issuer.expiry()));
        KeyPurposeId[] purposes = grant.steward()
                ? new KeyPurposeId[] {KeyPurposeId.id_kp_clientAuth, KeyPurposeId.id_kp_serverAuth}
                : new KeyPurposeId[] {KeyPurposeId.id_kp_clientAuth};
        X509v3CertificateBuilder draft = draft(nameOf(issuer), subject(grant), key, now, end)
                .addExtension(Extension.authorityKeyIdentifier, false, keyIdentifier(issuer))
                .addExtension(Extension.basicConstraints, true, new BasicConstraints(false))
                .addExtension(Extension.keyUsage, true, new KeyUsage(KeyUsage.digitalSignature | KeyUsage.keyAgreement))
                .addExtension(Extension.extendedKeyUsage, false, new ExtendedKeyUsage(purposes));
        if (grant.steward()) {
            GeneralName[] hosts = Stream.concat(LOOPBACK.stream(), grant.hosts().stream())
                    .map(Drafts::host)
                    .distinct()
                    .toArray(GeneralName[]::new);
            draft.addExtension(Extension.subjectAlternativeName, false, new GeneralNames(hosts));
        }
        return Certificate.decode(draft.build(signer(issuerKey)).getEncoded());
    }

    static byte[] revocations(Map<BigInteger, Instant> revoked, Instant now, Certificate issuer, PrivateKey issuerKey)
            throws IOException {
        var draft = new X509v2CRLBuilder(nameOf(issuer), Date.from(now.minus(Trust.CLOCK_SKEW)))
                .setNextUpdate(issuer.x509().getNotAfter())
                .addExtension(Extension.authorityKeyIdentifier, false, keyIdentifier(issuer))
                .addExtension(Extension.cRLNumber, false, new CRLNumber(BigInteger.valueOf(revoked.size())));
        new TreeMap<>(revoked)
                .forEach((serial, time) -> draft.addCRLEntry(serial, Date.from(time), CRLReason.unspecified));
        return draft.build(signer(issuerKey)).getEncoded();
    }

    /** A P-256 key in SEC 1 form, as PKCS #8. */
    static byte[] pkcs8(byte[] sec1) throws IOException {
        var algorithm = new AlgorithmIdentifier(X9ObjectIdentifiers.id_ecPublicKey, X9ObjectIdentifiers.prime256v1);
        return new PrivateKeyInfo(algorithm, ASN1Primitive.fromByteArray(sec1)).getEncoded();
    }

    /** Serial numbers rise with time, so the newer of two certificates is known even within a second. */
    private static X509v3CertificateBuilder draft(
            X500Name issuer, X500Name subject, PublicKey key, Instant now, Instant end) throws IOException {
        BigInteger serial =
                BigInteger.valueOf(now.toEpochMilli()).shiftLeft(Long.SIZE).or(new BigInteger(Long.SIZE, RANDOM));
        return new JcaX509v3CertificateBuilder(
                        issuer, serial, Date.from(now.minus(Trust.CLOCK_SKEW)), Date.from(end), subject, key)
                .addExtension(
                        Extension.subjectKeyIdentifier, false, new SubjectKeyIdentifier(Digests.keyIdentifier(key)));
    }

    /** The values are given as ASN.1 strings, since text that starts with '#' would be read as hex. */
    private static X500Name subject(Grant grant) {
        var subject = new X500NameBuilder();
        grant.party().tags().forEach(tag -> subject.addRDN(BCStyle.OU, new DERUTF8String(tag)));
        if (grant.steward()) {
            subject.addRDN(BCStyle.T, Certificate.STEWARD_TITLE);
        }
        return subject.addRDN(BCStyle.CN, new DERUTF8String(grant.party().name()))
                .build();
    }

    private static GeneralName host(String host) {
        String address = host.replaceFirst("^\\[(.*)]$", "$1");
        if (IPAddress.isValid(address)) {
            return new GeneralName(GeneralName.iPAddress, address);
        }
        if (!host.matches("(\\*\\.)?[\\w-]{1,63}(\\.[\\w-]{1,63}){0,20}")) {
            throw new RefusedException(
                    "\"" + host + "\" is not a host: give a DNS name in ASCII or an IP address, with no port");
        }
        return new GeneralName(GeneralName.dNSName, host);
    }

    private static X500Name nameOf(Certificate certificate) {
        return X500Name.getInstance(certificate.x509().getSubjectX500Principal().getEncoded());
    }

    private static AuthorityKeyIdentifier keyIdentifier(Certificate issuer) {
        return new AuthorityKeyIdentifier(Digests.keyIdentifier(issuer.x509().getPublicKey()));
    }

    private static ContentSigner signer(PrivateKey key) {
        try {
            return new JcaContentSignerBuilder(Keys.SIGNATURE_ALGORITHM).build(key);
        } catch (OperatorCreationException e) {
            throw new IllegalStateException("this Java has no ECDSA", e);
        }
    }
}
