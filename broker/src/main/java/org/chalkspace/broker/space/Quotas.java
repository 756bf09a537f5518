package org.chalkspace.broker.space;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.chalkspace.broker.log.SpaceLog;
import org.chalkspace.protocol.Operation;
import org.chalkspace.protocol.Transaction;

/** Keeps one owner from taking a space's time or memory, and all of them from filling the disk. */
final class Quotas {
    private final Limits limits;
    private final SpaceLog log;
    private final Map<String, Integer> thisSecond = new HashMap<>();

    Quotas(Limits limits, SpaceLog log) {
        this.limits = limits;
        this.log = log;
    }

    void startSecond() {
        thisSecond.clear();
    }

    /** Counts a write of this many bytes, or says why it is refused. One that only deletes needs no storage. */
    Optional<String> objection(String owner, Transaction transaction, long bytes) {
        long rate = limits.get(Limit.RATE);
        long storage = limits.get(Limit.STORAGE);
        long reserve = limits.get(Limit.DISK_RESERVE);
        if (thisSecond.merge(owner, 1, Integer::sum) > rate) {
            return Optional.of("the rate of " + owner + " is limited to " + rate + " transactions a second");
        }
        if (log.holdings().bytes(owner) + bytes > storage
                && transaction.operations().stream().anyMatch(Operation.Asserting.class::isInstance)) {
            return Optional.of("the storage of " + owner + " is limited to " + Limits.size(storage)
                    + "; delete some assertions first");
        }
        if (!log.disk().take(bytes, reserve)) {
            return Optional.of("the node's disk is full: a write must leave " + Limits.size(reserve) + " free");
        }
        return Optional.empty();
    }
}
