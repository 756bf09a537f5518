package org.chalkspace.broker.space;

/**
 * The bounds on what clients can make a node hold. Bytes are estimates of memory, except a transaction's.
 *
 * @param operations in one transaction
 * @param transactionBytes of one transaction on the wire
 * @param queuedBytes of one space's writes that wait for the log
 * @param backlogBytes that wait for one slow reader, before it is cut off
 * @param subscriptions of one connection
 * @param patterns of one subscription or read
 * @param segmentBytes of one log file, and the least log between two snapshots
 */
public record Limits(
        int operations,
        long transactionBytes,
        long queuedBytes,
        long backlogBytes,
        int connections,
        int subscriptions,
        int patterns,
        long segmentBytes) {
    public static final Limits DEFAULT =
            new Limits(2_000_000, 256 << 20, 256 << 20, 64 << 20, 10_000, 10_000, 100_000, 8 << 20);

    String transactionTooLarge() {
        return "a transaction is limited to " + operations + " operations and " + (transactionBytes >> 20)
                + " MB; send it in parts";
    }
}
