package org.chalkspace.protocol;

/** The node did not answer. If the request was a write, it may or may not have been applied. */
public final class UnreachableException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public UnreachableException(String reason) {
        super(reason);
    }

    public UnreachableException(String reason, Throwable cause) {
        super(reason, cause);
    }
}
