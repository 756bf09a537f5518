package org.chalkspace.broker.space;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.EnumMap;
import java.util.Map;

/** A value for each {@link Limit}. It is immutable. Bytes are estimates of memory, unless they are on a wire or a disk. */
public final class Limits {
    public static final Limits DEFAULT = new Limits(Map.of());

    private final Map<Limit, Long> values = new EnumMap<>(Limit.class);

    private Limits(Map<Limit, Long> given) {
        for (Limit limit : Limit.values()) {
            values.put(limit, given.getOrDefault(limit, limit.usual()));
        }
    }

    /** The value is a number, which may end in k, m or g. */
    public Limits with(String name, String value) {
        Limit limit = Limit.named(name);
        var changed = new Limits(values);
        changed.values.put(limit, limit.parse(value));
        return changed;
    }

    /** A size as refusals give it. */
    public static String size(long bytes) {
        return bytes % (1 << 20) == 0 ? (bytes >> 20) + " MB" : (bytes >> 10) + " kB";
    }

    public int messageBytes() {
        return (int) get(Limit.MESSAGE);
    }

    public int nesting() {
        return (int) get(Limit.NESTING);
    }

    public int operations() {
        return (int) get(Limit.OPERATIONS);
    }

    public long transactionBytes() {
        return get(Limit.TRANSACTION);
    }

    public long backlogBytes() {
        return get(Limit.BACKLOG);
    }

    public int connections() {
        return (int) get(Limit.CONNECTIONS);
    }

    public int subscriptions() {
        return (int) get(Limit.SUBSCRIPTIONS);
    }

    public long segmentBytes() {
        return get(Limit.LOG_FILE);
    }

    public Duration queryTime() {
        return Duration.ofSeconds(get(Limit.QUERY_TIME));
    }

    long queuedBytes() {
        return get(Limit.QUEUE);
    }

    int patterns() {
        return (int) get(Limit.PATTERNS);
    }

    long get(Limit limit) {
        return requireNonNull(values.get(limit));
    }

    String transactionTooLarge() {
        return "a transaction is limited to " + operations() + " operations and " + size(transactionBytes())
                + "; send it in parts";
    }
}
