package org.chalkspace.protocol.client;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.Set;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.chalkspace.protocol.KpReport;
import org.chalkspace.protocol.Lease;
import org.chalkspace.protocol.RefusedException;
import org.chalkspace.protocol.Term;
import org.chalkspace.protocol.wire.Requests;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps asking for a lease, and keeps the node's copy of the KP's report current. */
final class RenewedLease implements Lease {
    private static final Logger LOG = LoggerFactory.getLogger(RenewedLease.class);
    private static final Duration SHORTEST = Duration.ofMillis(100);
    private static final Duration LONGEST = Duration.ofDays(7);
    private static final long LONGEST_PAUSE_MILLIS = 500;
    private static final long PROGRESS_DELAY_MILLIS = 15;
    private static final long UNDECIDED = -1;
    private static final long STANDING_BY = 0;

    private final Session session;
    private final Duration length;
    private final Listener listener;
    private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor(PahoThreads::daemon);
    private volatile long token = UNDECIDED;

    // Guarded by the session.
    private @Nullable KpReport report;
    private boolean progressDue;

    private RenewedLease(Session session, Duration length, Listener listener) {
        this.session = session;
        this.length = length;
        this.listener = listener;
    }

    static Lease seek(Session session, Duration length, Listener listener) {
        if (length.compareTo(SHORTEST) < 0 || length.compareTo(LONGEST) > 0) {
            throw new RefusedException("a lease must last between 0.1 seconds and 7 days");
        }
        var lease = new RenewedLease(session, length, listener);
        session.seek(lease);
        long pause = Math.min(length.toMillis() / 4, LONGEST_PAUSE_MILLIS);
        var unused = lease.timer.scheduleWithFixedDelay(
                () -> session.send(lease::renew), pause, pause, TimeUnit.MILLISECONDS);
        return lease;
    }

    @Override
    public void report(KpReport newer) {
        synchronized (session) {
            if (timer.isShutdown()) {
                return;
            }
            if (report == null
                    || !report.withProgress(newer.steps(), newer.settledAt()).equals(newer)) {
                session.send(out -> out.report(newer));
            } else if (!progressDue) {
                // Progress changes with every step, and should not compete with the step's own messages.
                progressDue = true;
                var unused = timer.schedule(this::sendProgress, PROGRESS_DELAY_MILLIS, TimeUnit.MILLISECONDS);
            }
            report = newer;
        }
    }

    @Override
    public void close() {
        synchronized (session) {
            if (!timer.isShutdown()) {
                timer.shutdownNow();
                session.leaveLease();
            }
        }
    }

    void start(Requests out) {
        renew(out);
        if (report != null) {
            out.report(report);
        }
    }

    private void renew(Requests out) {
        if (!timer.isShutdown()) {
            out.seekLease(length, token == STANDING_BY);
        }
    }

    private void sendProgress() {
        synchronized (session) {
            KpReport newest = requireNonNull(report);
            progressDue = false;
            session.send(out -> out.reportProgress(newest.steps(), newest.settledAt()));
        }
    }

    void held(long granted, Set<Term.Iri> heldPredicates) {
        become(granted, () -> listener.acquired(granted, heldPredicates));
    }

    void standBy() {
        become(STANDING_BY, listener::standingBy);
    }

    private void become(long state, Runnable event) {
        if (token != state) {
            token = state;
            try {
                event.run();
            } catch (RuntimeException e) {
                LOG.error("a lease's listener failed", e);
            }
        }
    }
}
