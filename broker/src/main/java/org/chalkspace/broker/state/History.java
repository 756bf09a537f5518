package org.chalkspace.broker.state;

import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.chalkspace.broker.store.PatternSet;
import org.chalkspace.protocol.Assertion;
import org.chalkspace.protocol.Change;
import org.chalkspace.protocol.Guard;
import org.chalkspace.protocol.Identity;

/**
 * The latest changes. Guards are decided from it, so it is part of the replicated state and of snapshots, and its bound
 * must not differ between nodes. Subscriptions resume from it, on another thread.
 */
public final class History {
    private static final long MAX_BYTES = 16 << 20;

    private final Deque<Change> changes = new ArrayDeque<>();
    /** When the newest of them were committed. A snapshot does not say. */
    private final Deque<Instant> times = new ArrayDeque<>();

    private long bytes;
    private long newest;

    /** A change, and when it was made. */
    public record Commit(Instant time, Change change) {}

    History(long version) {
        newest = version;
    }

    synchronized void add(Change change) {
        changes.addLast(change);
        newest = change.version();
        bytes += Footprint.bytes(change);
        while (bytes > MAX_BYTES) {
            bytes -= Footprint.bytes(changes.removeFirst());
        }
    }

    synchronized void add(Change change, Instant time) {
        add(change);
        times.addLast(time);
        while (times.size() > changes.size()) {
            times.removeFirst();
        }
    }

    /** The changes after a version whose times are still known, oldest first. The first may leave a gap. */
    public synchronized List<Commit> commitsAfter(long version) {
        Commit[] later = new Commit[(int) Math.max(0, Math.min(newest - version, times.size()))];
        Iterator<Instant> time = times.descendingIterator();
        Iterator<Change> change = changes.descendingIterator();
        for (int i = later.length - 1; i >= 0; i--) {
            later[i] = new Commit(time.next(), change.next());
        }
        return Arrays.asList(later);
    }

    /** Every change after a version, oldest first; or nothing if some are forgotten, or the version is yet to come. */
    public synchronized Optional<List<Change>> after(long version) {
        if (version > newest || version < newest - changes.size()) {
            return Optional.empty();
        }
        Change[] later = new Change[(int) (newest - version)];
        Iterator<Change> backwards = changes.descendingIterator();
        for (int i = later.length - 1; i >= 0; i--) {
            later[i] = backwards.next();
        }
        return Optional.of(Arrays.asList(later));
    }

    synchronized List<Change> all() {
        return List.copyOf(changes);
    }

    /** Whether nothing that the guard covers and the caller may read has changed since the guard's version. */
    boolean upholds(Guard guard, Identity caller) {
        List<Change> later = after(guard.version()).orElse(null);
        if (later == null || later.isEmpty()) {
            return later != null;
        }
        var patterns = new PatternSet(guard.patterns());
        Predicate<Assertion> covered = assertion -> patterns.matches(assertion.triple()) && caller.mayRead(assertion);
        return later.stream()
                .noneMatch(change -> change.added().stream().anyMatch(covered)
                        || change.removed().stream().anyMatch(covered));
    }
}
