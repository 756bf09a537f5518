package org.chalkspace.broker.link;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.chalkspace.broker.state.Footprint;
import org.chalkspace.protocol.Change;
import org.chalkspace.protocol.Omission;
import org.chalkspace.protocol.RefusedException;
import org.chalkspace.protocol.Snapshot;
import org.chalkspace.protocol.SpaceUrl;
import org.chalkspace.protocol.Subscription;
import org.chalkspace.protocol.secured.Omissions;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * What the source has said and the target has yet to get. When that is too much, or the copies can no longer be trusted,
 * it is dropped, and the link starts over from a snapshot.
 */
final class Backlog implements Subscription.Listener {
    private static final Logger LOG = LoggerFactory.getLogger(Backlog.class);
    private static final long MAX_BYTES = 64 << 20;

    private final SpaceUrl source;
    private final List<Change> changes = new ArrayList<>();
    private @Nullable Snapshot snapshot;
    private @Nullable String refusal;
    private long bytes;
    private final Omissions omissions;
    private boolean started;
    private boolean dropped;
    private boolean awaited;

    Backlog(SpaceUrl source) {
        this.source = source;
        omissions = new Omissions(omission -> LOG.warn("{}: {}", source, omission));
    }

    /** The snapshot that the changes follow, or nothing if it is time to start over. */
    synchronized Optional<Snapshot> takeSnapshot() throws InterruptedException {
        while (snapshot == null && !dropped) {
            wait();
        }
        if (refusal != null) {
            throw new RefusedException(refusal);
        }
        Optional<Snapshot> taken = Optional.ofNullable(snapshot);
        snapshot = null;
        return taken;
    }

    /** The changes so far, or none if it is time to start over. */
    synchronized List<Change> takeChanges() throws InterruptedException {
        awaited = true;
        while (changes.isEmpty() && !dropped) {
            wait();
        }
        awaited = false;
        List<Change> taken = List.copyOf(changes);
        changes.clear();
        bytes = 0;
        return taken;
    }

    /** Whether all that came has been taken and copied. */
    synchronized boolean isDone() {
        return awaited && changes.isEmpty() && !dropped;
    }

    synchronized void drop() {
        dropped = true;
        snapshot = null;
        changes.clear();
        notifyAll();
    }

    @Override
    public synchronized void snapshot(Snapshot first) {
        if (started || dropped) {
            drop();
        } else {
            started = true;
            snapshot = first;
            notifyAll();
        }
    }

    @Override
    public synchronized void changed(Change change) {
        if (dropped || bytes > MAX_BYTES) {
            drop();
        } else {
            changes.add(change);
            bytes += Footprint.bytes(change);
            notifyAll();
        }
    }

    @Override
    public synchronized void refused(String reason) {
        refusal = reason;
        drop();
    }

    @Override
    public void omitted(List<Omission> current) {
        omissions.update(current);
    }

    @Override
    public void disconnected(String reason) {
        LOG.warn("lost {}: {}", source, reason);
    }

    @Override
    public void reconnected() {
        LOG.info("{} is back", source);
    }
}
