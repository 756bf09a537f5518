package org.chalkspace.solver.incremental;

import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;

/** What a session has to do at a later time, at most one thing for each subject. It knows only the time that it is told. */
final class Agenda {
    private record Entry(Object subject, Instant due, long order, Runnable action) {}

    private final Map<Object, Entry> bySubject = new HashMap<>();
    private final NavigableSet<Entry> byTime =
            new TreeSet<>(Comparator.comparing(Entry::due).thenComparingLong(Entry::order));
    private Instant now = Instant.EPOCH;
    private long planned;

    void plan(Object subject, Duration delay, Runnable action) {
        cancel(subject);
        var entry = new Entry(subject, now.plus(delay), planned++, action);
        bySubject.put(subject, entry);
        byTime.add(entry);
    }

    boolean has(Object subject) {
        return bySubject.containsKey(subject);
    }

    void cancel(Object subject) {
        Entry entry = bySubject.remove(subject);
        if (entry != null) {
            byTime.remove(entry);
        }
    }

    void clear() {
        bySubject.clear();
        byTime.clear();
    }

    /** Does what is due, and returns whether anything was. If the clock was set back, everything is. */
    boolean advanceTo(Instant time) {
        Instant horizon = time.isBefore(now) ? Instant.MAX : time;
        now = time;
        List<Entry> due = byTime.isEmpty()
                ? List.of()
                : byTime.stream()
                        .takeWhile(entry -> !entry.due().isAfter(horizon))
                        .toList();
        for (Entry entry : due) {
            cancel(entry.subject());
            entry.action().run();
        }
        return !due.isEmpty();
    }

    Instant next() {
        return byTime.isEmpty() ? Instant.MAX : byTime.first().due();
    }
}
