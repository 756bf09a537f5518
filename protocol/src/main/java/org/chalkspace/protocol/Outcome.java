package org.chalkspace.protocol;

/**
 * The node's answer to a transaction. Before an outcome with a version is delivered, the same client's subscriptions
 * have been told everything up to that version.
 */
public sealed interface Outcome {

    /** It is on disk. The counts are of assertions, and one that was replaced counts in both. */
    record Committed(long version, int added, int removed) implements Outcome {}

    /**
     * Something that the guard covers has changed, or its version is too old to tell.
     *
     * @param turn whether others' matching writes now wait for the caller's next transaction
     */
    record Stale(long version, boolean turn) implements Outcome {}

    /** The lease that it was written under has ended, or has passed to another process. */
    record Fenced() implements Outcome {}

    record Refused(String reason) implements Outcome {}
}
