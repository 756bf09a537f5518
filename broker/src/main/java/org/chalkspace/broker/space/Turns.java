package org.chalkspace.broker.space;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.LongSupplier;
import java.util.function.Predicate;
import org.chalkspace.broker.store.PatternSet;
import org.chalkspace.protocol.Pattern;

/**
 * Holds writes back while a KP that keeps being stale has its turn.
 *
 * <p>A write waits only for turns that began before it arrived and before its writer's own. So nobody waits for longer
 * than one turn's limit, and two turns never wait for each other. One writer's writes keep their order.
 */
final class Turns {
    private record Turn(Object writer, PatternSet patterns, long number, long deadline) {}

    private record Waiting(Object writer, Predicate<PatternSet> touches, long lastTurn, Runnable proceed) {}

    private final LongSupplier nanoTime;

    /** By writer, oldest first. */
    private final Map<Object, Turn> turns = new LinkedHashMap<>();

    private final List<Waiting> waiting = new ArrayList<>();
    private final Set<Object> waitingWriters = new HashSet<>();
    private long lastTurn;

    Turns(LongSupplier nanoTime) {
        this.nanoTime = nanoTime;
    }

    /** Lets a write proceed, now or when the turns whose patterns it touches are over. */
    void admit(Object writer, Predicate<PatternSet> touches, Runnable proceed) {
        admit(new Waiting(writer, touches, lastTurn, proceed));
    }

    /** Starts a writer's turn, unless it has one. */
    void begin(Object writer, Set<Pattern> patterns, Duration limit) {
        turns.computeIfAbsent(
                writer,
                unused ->
                        new Turn(writer, new PatternSet(patterns), ++lastTurn, nanoTime.getAsLong() + limit.toNanos()));
    }

    /** Says whether the writer had a turn. */
    boolean end(Object writer) {
        boolean had = turns.remove(writer) != null;
        if (had) {
            release();
        }
        return had;
    }

    void endAll() {
        turns.clear();
        release();
    }

    void endOverdue() {
        long now = nanoTime.getAsLong();
        if (turns.values().removeIf(turn -> now - turn.deadline() >= 0)) {
            release();
        }
    }

    private void admit(Waiting write) {
        if (waitingWriters.contains(write.writer()) || isBlocked(write)) {
            waiting.add(write);
            waitingWriters.add(write.writer());
        } else {
            write.proceed().run();
        }
    }

    private boolean isBlocked(Waiting write) {
        for (Turn turn : turns.values()) {
            if (turn.writer().equals(write.writer()) || turn.number() > write.lastTurn()) {
                return false;
            }
            if (write.touches().test(turn.patterns())) {
                return true;
            }
        }
        return false;
    }

    private void release() {
        List<Waiting> writes = List.copyOf(waiting);
        waiting.clear();
        waitingWriters.clear();
        writes.forEach(this::admit);
    }
}
