package org.chalkspace.broker.http;

import io.netty.handler.codec.http.HttpResponseStatus;

/** Ends a request with a status and a message in plain text. */
public final class Rejection extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final int status;

    public Rejection(HttpResponseStatus status, String reason) {
        super(reason, null, false, false);
        this.status = status.code();
    }

    int status() {
        return status;
    }
}
