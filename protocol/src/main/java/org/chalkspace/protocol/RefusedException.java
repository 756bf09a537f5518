package org.chalkspace.protocol;

/** Bad input, or a request that the node turned down. Nothing has changed. The message is one line for the user. */
public final class RefusedException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public RefusedException(String reason) {
        super(reason);
    }

    public RefusedException(String reason, Throwable cause) {
        super(reason, cause);
    }
}
