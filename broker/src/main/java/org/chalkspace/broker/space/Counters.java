package org.chalkspace.broker.space;

import java.util.EnumMap;
import java.util.Map;
import org.chalkspace.protocol.Change;
import org.chalkspace.protocol.Outcome;

/** What has happened to a space on this node since it started. It is for use on the event loop. */
public final class Counters {
    /** What is counted. */
    public enum Event {
        COMMIT,
        ADDED,
        REMOVED,
        /** A write that broke a rule or a limit. */
        REFUSED,
        STALE,
        FENCED,
        /** A write that found the queue of the log full. */
        BUSY,
        /** A plain message that never became a transaction. */
        BAD_MESSAGE,
        QUERY,
        UPDATE,
        FAILED_SPARQL
    }

    private final Map<Event, Long> counts = new EnumMap<>(Event.class);

    public void count(Event event) {
        counts.merge(event, 1L, Long::sum);
    }

    public long get(Event event) {
        return counts.getOrDefault(event, 0L);
    }

    void count(Change change) {
        count(Event.COMMIT);
        counts.merge(Event.ADDED, (long) change.added().size(), Long::sum);
        counts.merge(Event.REMOVED, (long) change.removed().size(), Long::sum);
    }

    /** Counts an outcome other than a commit, and returns it. */
    Outcome count(Outcome outcome) {
        if (outcome instanceof Outcome.Refused) {
            count(Event.REFUSED);
        } else if (outcome instanceof Outcome.Stale) {
            count(Event.STALE);
        } else if (outcome instanceof Outcome.Fenced) {
            count(Event.FENCED);
        }
        return outcome;
    }
}
