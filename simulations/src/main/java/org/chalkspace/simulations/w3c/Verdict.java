package org.chalkspace.simulations.w3c;

import java.net.http.HttpResponse;

/** What came of one test. */
record Verdict(Kind kind, String cause) {
    enum Kind {
        PASSED,
        FAILED,
        /** It needs named graphs or LOAD, which a space does not have. */
        UNSUPPORTED
    }

    static final Verdict PASSED = new Verdict(Kind.PASSED, "");
    static final Verdict UNSUPPORTED = new Verdict(Kind.UNSUPPORTED, "");

    static Verdict failed(String cause) {
        return new Verdict(Kind.FAILED, cause);
    }

    static Verdict of(boolean passed, String otherwise) {
        return passed ? PASSED : failed(otherwise);
    }

    static Verdict unexpected(HttpResponse<String> reply) {
        boolean byDesign = reply.statusCode() == 400
                && (reply.body().startsWith("LOAD is not supported")
                        || reply.body().contains("cannot write to a named graph"));
        return byDesign
                ? UNSUPPORTED
                : failed(reply.statusCode() + " "
                        + reply.body().lines().findFirst().orElse(""));
    }
}
