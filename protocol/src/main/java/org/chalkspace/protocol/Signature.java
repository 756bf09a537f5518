package org.chalkspace.protocol;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The proof that an owner wrote one assertion. The node stores and serves these bytes as they are. */
public final class Signature {
    private final byte[] bytes;

    @Internal
    public Signature(byte[] bytes) {
        this.bytes = bytes.clone();
    }

    @Internal
    public byte[] bytes() {
        return bytes.clone();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Signature that && Arrays.equals(bytes, that.bytes);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(bytes);
    }
}
