package org.chalkspace.protocol.seal;

import java.util.Arrays;
import org.chalkspace.protocol.wire.Decoder;
import org.chalkspace.protocol.wire.Encoder;
import org.chalkspace.protocol.wire.MalformedException;

/**
 * One holder's part of a secret: a point of Shamir's scheme, and for a mandatory owner also a pad. The secret is the
 * shared value XOR every pad, so any number of points is useless without them all.
 */
final class Share {
    private final int index;
    private final byte[] point;
    private final byte[] pad;

    /** Keeps the digest of one share from confirming a guess, even where all the points are equal. */
    private final byte[] salt;

    Share(int index, byte[] point, byte[] pad, byte[] salt) {
        this.index = index;
        this.point = point;
        this.pad = pad;
        this.salt = salt;
    }

    static Share decode(byte[] bytes) {
        var in = new Decoder(bytes);
        var share = new Share(in.below(Audience.MOST_SHARES), in.bytes(), in.bytes(), in.bytes());
        if (share.point.length != Ciphers.KEY_BYTES || share.pad.length != Ciphers.KEY_BYTES || in.hasMore()) {
            throw new MalformedException("it is damaged");
        }
        return share;
    }

    byte[] encode() {
        return new Encoder().number(index).bytes(point).bytes(pad).bytes(salt).toBytes();
    }

    /** Its position among the shares, from 0. */
    int index() {
        return index;
    }

    byte[] point() {
        return point;
    }

    /** All zeros unless the holder is mandatory. Every share has one, so that all are of one length. */
    byte[] pad() {
        return pad;
    }

    boolean isMandatory() {
        return !Arrays.equals(pad, new byte[pad.length]);
    }
}
