package org.chalkspace.protocol.identity;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.security.PublicKey;
import java.util.Arrays;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/** The hash functions that signatures and envelopes share. */
public final class Digests {
    public static final int BYTES = 32;

    private static final int P256_POINT_BYTES = 65;

    private Digests() {}

    /** SHA-256 of the parts, one after another. */
    public static byte[] sha256(byte[]... parts) {
        MessageDigest digest = digest("SHA-256");
        for (byte[] part : parts) {
            digest.update(part);
        }
        return digest.digest();
    }

    /** HMAC-SHA-256. The purpose keeps apart the uses of one key. */
    public static byte[] keyed(byte[] key, String purpose, byte[] message) {
        try {
            var mac = Mac.getInstance("HmacSHA256");
            mac.init(new SecretKeySpec(key, mac.getAlgorithm()));
            mac.update((purpose + "\0").getBytes(UTF_8));
            return mac.doFinal(message);
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("this Java has no HMAC", e);
        }
    }

    /** The usual identifier of a P-256 key (RFC 5280, 4.2.1.2). It names a key, and proves nothing. */
    public static byte[] keyIdentifier(PublicKey key) {
        byte[] encoded = key.getEncoded();
        return digest("SHA-1").digest(Arrays.copyOfRange(encoded, encoded.length - P256_POINT_BYTES, encoded.length));
    }

    private static MessageDigest digest(String algorithm) {
        try {
            return MessageDigest.getInstance(algorithm);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("this Java has no " + algorithm, e);
        }
    }
}
