package org.chalkspace.kp.observe;

import java.util.List;
import java.util.Set;
import java.util.concurrent.Executor;
import org.chalkspace.kp.rdf.Fact;
import org.chalkspace.protocol.Chain;
import org.chalkspace.protocol.Change;
import org.chalkspace.protocol.Client;
import org.chalkspace.protocol.Detail;
import org.chalkspace.protocol.Omission;
import org.chalkspace.protocol.Pattern;
import org.chalkspace.protocol.Snapshot;
import org.chalkspace.protocol.Subscription;
import org.jspecify.annotations.Nullable;

/** Keeps a replica current through one subscription. All its work, and all that it tells, is on the KP's thread. */
public final class Observer implements AutoCloseable {

    /** Hears what the observer learns. */
    public interface Listener {
        /** The fact's assertions in the replica have changed. */
        void touched(Fact fact);

        /** A change has come, at the end of this chain of steps. */
        void causedBy(Chain chain);

        void disconnected(String reason);

        void reconnected();

        /** All that a secured space serves and the replica lacks. */
        void omitted(List<Omission> omissions);

        /** The node has refused the patterns, and the subscription has ended. */
        void refused(String reason);
    }

    /** Picks out, from what the subscription brings, what is for the replica. */
    public interface Sieve {
        Snapshot sift(Snapshot snapshot);

        Change sift(Change change);
    }

    private final Client client;
    private final Sieve sieve;
    private final Executor thread;
    private final Replica replica;
    private final Listener listener;
    private final Backlog backlog = Backlog.fittingHeap();
    private @Nullable Subscription subscription;
    private Set<Pattern> requested = Set.of();
    private boolean hasSnapshot;
    private boolean hasPatterns;
    private boolean connected = true;
    private long version;

    public Observer(Client client, Executor thread, Sieve sieve, Replica replica, Listener listener) {
        this.sieve = sieve;
        this.client = client;
        this.thread = thread;
        this.replica = replica;
        this.listener = listener;
    }

    /** Asks for these patterns, unless it already has. The replica is not current until they have taken effect. */
    public void watch(Set<Pattern> patterns) {
        if (subscription == null) {
            hasPatterns = true;
            subscription = client.subscribe(patterns, Detail.PROOFS, new Updates());
        } else if (!patterns.equals(requested)) {
            hasPatterns = false;
            subscription.changePatterns(patterns);
        }
        requested = patterns;
    }

    /** Whether the replica is the board at {@link #version}, for the patterns last asked for. */
    public boolean isCurrent() {
        return connected && hasSnapshot && hasPatterns;
    }

    public long version() {
        return version;
    }

    @Override
    public void close() {
        if (subscription != null) {
            subscription.close();
        }
    }

    private final class Updates implements Subscription.Listener {
        @Override
        public void snapshot(Snapshot snapshot) {
            thread.execute(() -> {
                replica.replace(sieve.sift(snapshot), listener::touched);
                version = snapshot.version();
                hasSnapshot = true;
            });
        }

        @Override
        public void changed(Change change) {
            backlog.arrive(change.size());
            thread.execute(() -> {
                backlog.leave(change.size());
                apply(change);
                listener.causedBy(change.chain());
            });
        }

        @Override
        public void patternsChanged(Set<Pattern> patterns, Change difference) {
            thread.execute(() -> {
                apply(difference);
                hasPatterns = patterns.equals(requested);
            });
        }

        private void apply(Change change) {
            replica.apply(sieve.sift(change), listener::touched);
            version = change.version();
        }

        @Override
        public void reached(long newest) {
            thread.execute(() -> version = newest);
        }

        @Override
        public void omitted(List<Omission> omissions) {
            thread.execute(() -> listener.omitted(omissions));
        }

        @Override
        public void disconnected(String reason) {
            thread.execute(() -> {
                connected = false;
                listener.disconnected(reason);
            });
        }

        @Override
        public void reconnected() {
            thread.execute(() -> {
                connected = true;
                listener.reconnected();
            });
        }

        @Override
        public void refused(String reason) {
            thread.execute(() -> listener.refused(reason));
        }
    }
}
