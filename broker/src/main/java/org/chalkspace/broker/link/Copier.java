package org.chalkspace.broker.link;

import java.util.List;
import java.util.Set;
import org.chalkspace.protocol.Change;
import org.chalkspace.protocol.Client;
import org.chalkspace.protocol.Detail;
import org.chalkspace.protocol.Operation;
import org.chalkspace.protocol.Outcome;
import org.chalkspace.protocol.Pattern;
import org.chalkspace.protocol.RefusedException;
import org.chalkspace.protocol.Snapshot;
import org.chalkspace.protocol.Status;
import org.chalkspace.protocol.Subscription;
import org.chalkspace.protocol.Transaction;
import org.chalkspace.protocol.UnreachableException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The work of a link. Changes that pile up while the target commits go together, and none is ever split. */
public final class Copier {
    private static final Logger LOG = LoggerFactory.getLogger(Copier.class);
    private static final long RETRY_MILLIS = 200;

    private final Client source;
    private final Client target;
    private final Set<Pattern> patterns;
    private volatile Backlog backlog;

    public Copier(Client source, Client target, Set<Pattern> patterns) {
        this.source = source;
        this.target = target;
        this.patterns = Set.copyOf(patterns);
        backlog = new Backlog(source.url());
    }

    /**
     * Copies until the thread is interrupted, or a node refuses.
     *
     * @param caughtUp called whenever the target has been brought up to a snapshot
     */
    public void run(Runnable caughtUp) throws InterruptedException {
        Subscription presence = target.subscribe(Set.of(), Detail.SUMMARY, new TargetWatch());
        try (presence) {
            while (true) {
                try {
                    copyUntilDropped(caughtUp);
                } catch (UnreachableException away) {
                    Thread.sleep(RETRY_MILLIS);
                }
            }
        }
    }

    /** Whether the target has all that the source had when this was called. */
    public boolean isCurrent() {
        source.sync();
        return backlog.isDone();
    }

    private void copyUntilDropped(Runnable caughtUp) throws InterruptedException {
        var current = new Backlog(source.url());
        backlog = current;
        Subscription subscription = source.subscribe(patterns, Detail.PROOFS, current);
        try (subscription) {
            Crossing crossing = catchUp(current);
            if (crossing == null) {
                return;
            }
            caughtUp.run();
            for (List<Change> changes = current.takeChanges(); !changes.isEmpty(); changes = current.takeChanges()) {
                commit(changes.stream()
                        .flatMap(change -> crossing.follow(change).stream())
                        .toList());
            }
        }
    }

    private @Nullable Crossing catchUp(Backlog current) throws InterruptedException {
        Snapshot snapshot = current.takeSnapshot().orElse(null);
        if (snapshot == null) {
            return null;
        }
        Status from = source.status();
        Status to = target.status();
        if (from.id().equals(to.id())) {
            throw new RefusedException("cannot link " + source.url() + " to itself");
        }
        var crossing = new Crossing(
                from.space(),
                from.id(),
                to.space(),
                source.url().secure() && target.url().secure());
        commit(crossing.reconcile(snapshot, target.read(patterns, Detail.PROOFS)));
        return crossing;
    }

    private void commit(List<Operation> operations) {
        if (operations.isEmpty()) {
            return;
        }
        Transaction.Builder builder = Transaction.builder();
        operations.forEach(builder::add);
        if (target.commit(builder.build()) instanceof Outcome.Refused refused) {
            throw new RefusedException(target.url() + ": " + refused.reason());
        }
    }

    /** A target that was away may have lost its data, so its copies are checked again. */
    private final class TargetWatch implements Subscription.Listener {
        @Override
        public void snapshot(Snapshot empty) {}

        @Override
        public void changed(Change none) {}

        @Override
        public void disconnected(String reason) {
            LOG.warn("lost {}: {}", target.url(), reason);
        }

        @Override
        public void reconnected() {
            LOG.info("{} is back", target.url());
            backlog.drop();
        }
    }
}
