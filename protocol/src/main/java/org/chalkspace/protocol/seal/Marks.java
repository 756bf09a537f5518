package org.chalkspace.protocol.seal;

import java.security.MessageDigest;
import java.util.Arrays;
import org.chalkspace.protocol.Triple;
import org.chalkspace.protocol.identity.Digests;
import org.chalkspace.protocol.wire.Decoder;
import org.chalkspace.protocol.wire.Encoder;

/**
 * Digests that only an envelope's writer can make, by which it knows what it sealed without opening it. They are
 * salted, so nobody else can tell that two envelopes hold the same.
 */
final class Marks {
    private static final int BYTES = 16;

    private final byte[] salt;
    private final byte[] ofTriple;
    private final byte[] ofTerms;

    private Marks(byte[] salt, byte[] ofTriple, byte[] ofTerms) {
        this.salt = salt;
        this.ofTriple = ofTriple;
        this.ofTerms = ofTerms;
    }

    static Marks make(byte[] key, Letter letter, Audience audience) {
        byte[] salt = Ciphers.random(BYTES);
        return new Marks(salt, digest(key, salt, letter.triple()), digest(key, salt, letter, audience));
    }

    static Marks read(Decoder in) {
        return new Marks(in.bytes(), in.bytes(), in.bytes());
    }

    void write(Encoder out) {
        out.bytes(salt).bytes(ofTriple).bytes(ofTerms);
    }

    boolean show(byte[] key, Triple triple) {
        return MessageDigest.isEqual(ofTriple, digest(key, salt, triple));
    }

    boolean show(byte[] key, Letter letter, Audience audience) {
        return MessageDigest.isEqual(ofTerms, digest(key, salt, letter, audience));
    }

    private static byte[] digest(byte[] key, byte[] salt, Triple triple) {
        return Arrays.copyOf(
                Digests.keyed(
                        key, "triple", new Encoder().bytes(salt).triple(triple).toBytes()),
                BYTES);
    }

    /** It covers the recipients' keys and not their certificates, so a renewal is no reason to seal anew. */
    private static byte[] digest(byte[] key, byte[] salt, Letter letter, Audience audience) {
        Encoder terms = new Encoder()
                .bytes(salt)
                .triple(letter.triple())
                .bytes(letter.notes())
                .each(
                        audience.recipients(),
                        (out, each) -> out.bytes(each.x509().getPublicKey().getEncoded()))
                .flag(audience.hidden())
                .number(audience.threshold())
                .texts(audience.mandatory());
        return Arrays.copyOf(Digests.keyed(key, "terms", terms.toBytes()), BYTES);
    }
}
