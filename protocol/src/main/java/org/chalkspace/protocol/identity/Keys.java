package org.chalkspace.protocol.identity;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.Signature;
import java.security.interfaces.ECPrivateKey;
import java.security.spec.ECGenParameterSpec;
import java.security.spec.ECParameterSpec;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.Optional;
import org.chalkspace.protocol.RefusedException;

/** Makes and reads P-256 keys. */
final class Keys {
    static final String SIGNATURE_ALGORITHM = "SHA256withECDSA";

    private static final BigInteger P256_ORDER =
            new BigInteger("ffffffff00000000ffffffffffffffffbce6faada7179e84f3b9cac2fc632551", 16);

    private Keys() {}

    static boolean isP256(ECParameterSpec curve) {
        return curve.getOrder().equals(P256_ORDER);
    }

    static KeyPair generate() {
        try {
            var generator = KeyPairGenerator.getInstance("EC");
            generator.initialize(new ECGenParameterSpec("secp256r1"));
            return generator.generateKeyPair();
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("this Java has no P-256", e);
        }
    }

    /** Reads the private key of a certificate, in PKCS #8 or in the SEC 1 form that OpenSSL also writes. */
    static ECPrivateKey read(Path file, Certificate certificate) {
        if (Pem.find(file, "ENCRYPTED PRIVATE KEY").isPresent()) {
            throw new RefusedException(file + ": the key has a passphrase; remove it with \"openssl pkey\"");
        }
        if (!certificate.hasP256Key()) {
            throw new RefusedException(file + ": " + certificate + " is not for a P-256 key");
        }
        try {
            Optional<byte[]> sec1 = Pem.find(file, "EC PRIVATE KEY");
            byte[] pkcs8 = sec1.isPresent() ? Drafts.pkcs8(sec1.get()) : Pem.read(file, Pem.PRIVATE_KEY);
            var key = (ECPrivateKey) KeyFactory.getInstance("EC").generatePrivate(new PKCS8EncodedKeySpec(pkcs8));
            if (!belongTogether(key, certificate.x509().getPublicKey())) {
                throw new RefusedException(file + ": this key does not belong to " + certificate);
            }
            return key;
        } catch (GeneralSecurityException | IOException | IllegalArgumentException e) {
            throw new RefusedException(file + ": expected a P-256 private key", e);
        }
    }

    private static boolean belongTogether(PrivateKey secret, PublicKey known) throws GeneralSecurityException {
        var signature = Signature.getInstance(SIGNATURE_ALGORITHM);
        signature.initSign(secret);
        byte[] signed = signature.sign();
        signature.initVerify(known);
        return signature.verify(signed);
    }
}
