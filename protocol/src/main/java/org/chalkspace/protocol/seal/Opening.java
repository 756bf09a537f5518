package org.chalkspace.protocol.seal;

/** What comes of trying an envelope. */
public sealed interface Opening {
    record Opened(Letter letter) implements Opening {}

    /** The reader has neither its key nor any share of it. */
    record NotOurs() implements Opening {}

    /**
     * The reader has too few shares.
     *
     * @param mandatory how many of the missing ones must come from mandatory owners
     * @param altered how many that were released to the reader are not as they were dealt, and do not count
     */
    record TooFewShares(int missing, int mandatory, int altered) implements Opening {}

    record Damaged(String reason) implements Opening {}
}
