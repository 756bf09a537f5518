package org.chalkspace.protocol.signature;

import java.util.List;
import org.chalkspace.protocol.Signature;
import org.chalkspace.protocol.wire.Decoder;
import org.chalkspace.protocol.wire.Encoder;
import org.chalkspace.protocol.wire.MalformedException;

/** What a {@link Signature}'s bytes hold: the format's version, the heading, ECDSA's r and s, the salt and the path. */
final class Stamp {
    static final int VERSION = 1;
    static final int SALT_BYTES = 16;

    private final Heading heading;
    private final byte[] ecdsa;
    private final byte[] salt;
    private final List<MerkleTree.Sibling> path;

    Stamp(Heading heading, byte[] ecdsa, byte[] salt, List<MerkleTree.Sibling> path) {
        this.heading = heading;
        this.ecdsa = ecdsa;
        this.salt = salt;
        this.path = path;
    }

    /** Refuses other bytes with an {@link IllegalArgumentException}. */
    static Stamp decode(Signature signature) {
        var in = new Decoder(signature.bytes());
        if (in.number() != VERSION) {
            throw new MalformedException("its format is unknown");
        }
        var stamp = new Stamp(Heading.read(in), in.bytes(), in.bytes(), in.list(MerkleTree.Sibling::read));
        // One stamp has one form, so that any change to the bytes is noticed.
        if (stamp.salt.length != SALT_BYTES || !stamp.encode().equals(signature)) {
            throw new MalformedException("it is not in its standard form");
        }
        return stamp;
    }

    Signature encode() {
        return new Signature(heading.write(new Encoder().number(VERSION))
                .bytes(ecdsa)
                .bytes(salt)
                .each(path, MerkleTree.Sibling::write)
                .toBytes());
    }

    Heading heading() {
        return heading;
    }

    byte[] ecdsa() {
        return ecdsa;
    }

    byte[] root(byte[] content) {
        return MerkleTree.root(MerkleTree.leaf(salt, content), path);
    }
}
