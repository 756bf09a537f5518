package org.chalkspace.protocol.seal;

import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import java.util.Optional;
import javax.crypto.Cipher;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import org.chalkspace.protocol.wire.MalformedException;

/** AES-256, as GCM for content and as a key wrap (RFC 3394). */
final class Ciphers {
    static final int KEY_BYTES = 32;
    static final int NONCE_BYTES = 12;
    static final int TAG_BYTES = 16;
    static final SecureRandom RANDOM = new SecureRandom();

    private Ciphers() {}

    static byte[] random(int length) {
        byte[] bytes = new byte[length];
        RANDOM.nextBytes(bytes);
        return bytes;
    }

    /** The ciphertext, with the tag at its end. */
    static byte[] encrypt(byte[] key, byte[] nonce, byte[] associated, byte[] plain) {
        try {
            return gcm(Cipher.ENCRYPT_MODE, key, nonce, associated).doFinal(plain);
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("this Java has no AES-256-GCM", e);
        }
    }

    static byte[] decrypt(byte[] key, byte[] nonce, byte[] associated, byte[] sealed) {
        try {
            if (sealed.length < TAG_BYTES) {
                throw new MalformedException("it is too short");
            }
            return gcm(Cipher.DECRYPT_MODE, key, nonce, associated).doFinal(sealed);
        } catch (GeneralSecurityException e) {
            throw new MalformedException("it has been altered");
        }
    }

    static byte[] wrap(byte[] wrappingKey, byte[] key) {
        try {
            return keyWrap(Cipher.ENCRYPT_MODE, wrappingKey).doFinal(key);
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("this Java has no AES key wrap", e);
        }
    }

    /** The key, unless it was wrapped under another or has been altered. */
    static Optional<byte[]> unwrap(byte[] wrappingKey, byte[] wrapped) {
        try {
            return Optional.of(keyWrap(Cipher.DECRYPT_MODE, wrappingKey).doFinal(wrapped));
        } catch (GeneralSecurityException e) {
            return Optional.empty();
        }
    }

    private static Cipher gcm(int mode, byte[] key, byte[] nonce, byte[] associated) throws GeneralSecurityException {
        var cipher = Cipher.getInstance("AES/GCM/NoPadding");
        cipher.init(mode, new SecretKeySpec(key, "AES"), new GCMParameterSpec(TAG_BYTES * Byte.SIZE, nonce));
        cipher.updateAAD(associated);
        return cipher;
    }

    private static Cipher keyWrap(int mode, byte[] key) throws GeneralSecurityException {
        var cipher = Cipher.getInstance("AES/KW/NoPadding");
        cipher.init(mode, new SecretKeySpec(key, "AES"));
        return cipher;
    }
}
