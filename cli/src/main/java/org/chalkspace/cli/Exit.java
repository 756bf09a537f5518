package org.chalkspace.cli;

/** The exit statuses that every command shares. */
final class Exit {
    static final int SUCCESS = 0;

    /** A clean "no": no answer set, incompatible, or an expectation failed. */
    static final int NO = 1;

    /** Bad input, or a refusal. */
    static final int REFUSED = 2;

    /** A limit was reached, or the node cannot be reached. */
    static final int UNKNOWN = 3;

    private Exit() {}
}
