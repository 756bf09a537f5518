package org.chalkspace.protocol.wire;

/** Bytes that are not in the format that they should be in. */
public final class MalformedException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    public MalformedException(String reason) {
        super(reason);
    }
}
