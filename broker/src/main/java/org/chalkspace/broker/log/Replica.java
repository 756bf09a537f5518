package org.chalkspace.broker.log;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.ratis.proto.RaftProtos.LogEntryProto;
import org.apache.ratis.protocol.Message;
import org.apache.ratis.protocol.RaftGroupId;
import org.apache.ratis.server.RaftServer;
import org.apache.ratis.server.protocol.TermIndex;
import org.apache.ratis.server.raftlog.RaftLog;
import org.apache.ratis.server.storage.RaftStorage;
import org.apache.ratis.statemachine.StateMachineStorage;
import org.apache.ratis.statemachine.TransactionContext;
import org.apache.ratis.statemachine.impl.BaseStateMachine;
import org.apache.ratis.statemachine.impl.SingleFileSnapshotInfo;
import org.apache.ratis.util.LifeCycle;
import org.chalkspace.broker.state.Applied;
import org.chalkspace.broker.state.Batch;
import org.chalkspace.broker.state.SpaceState;
import org.chalkspace.broker.state.View;
import org.jspecify.annotations.Nullable;

/** Feeds one Raft group's committed entries to a {@link SpaceState}, on Ratis's thread. */
final class Replica extends BaseStateMachine {
    private static final int MOST_POLLS = 1000;
    private static final Duration POLL = Duration.ofMillis(10);

    /** How far the leader's snapshot has got in taking the place of the state. */
    private enum Reload {
        NONE,
        AWAITED,
        LOADED
    }

    /** Hears of the state's changes, in order. */
    interface Listener {
        void applied(Batch batch, List<Applied> results);

        /** The leader's snapshot has taken the place of the state. */
        void replaced(View view);
    }

    record Progress(long applied, long synced, long incomingBytes) {}

    private final Snapshots snapshots;
    private final Consumer<Throwable> onFailure;
    private final Supplier<String> address;
    private final CompletableFuture<Void> caughtUp = new CompletableFuture<>();
    private volatile SpaceState state = new SpaceState();
    private Entries entries = new Entries();
    private @Nullable Listener listener;
    private volatile Reload reload = Reload.NONE;
    private volatile boolean working;
    private volatile @Nullable Batch expected;

    /** {@code address} gives the one where this node takes clients. */
    Replica(long snapshotGap, Supplier<String> address, Consumer<Throwable> onFailure) {
        this.address = address;
        snapshots = new Snapshots(snapshotGap);
        this.onFailure = onFailure;
    }

    /** Completes once this node leads the group, and has applied all that was in its log. */
    CompletableFuture<Void> caughtUp() {
        return caughtUp;
    }

    SpaceState state() {
        return state;
    }

    /** Gives the space as it is just before the first thing that the listener hears. */
    synchronized View listen(Listener newListener) {
        listener = newListener;
        return state.view();
    }

    /** What changes as long as entries or snapshots come in and are applied; or nothing while it is at work on one. */
    Optional<Progress> progress() {
        return working || snapshots.isBeingWritten()
                ? Optional.empty()
                : Optional.of(new Progress(
                        getLastAppliedTermIndex().getIndex(), raftLog().getFlushIndex(), snapshots.incomingBytes()));
    }

    /** Reports that the node must stop. */
    void fail(Throwable cause) {
        onFailure.accept(cause);
    }

    /** Spares decoding a batch that this node is about to log. */
    void expect(@Nullable Batch batch) {
        expected = batch;
    }

    @Override
    public void initialize(RaftServer server, RaftGroupId group, RaftStorage storage) throws IOException {
        super.initialize(server, group, storage);
        snapshots.init(storage);
        load(snapshots.getLatestSnapshot());
    }

    /**
     * Ratis is about to put the leader's snapshot in place of ours. It would forget to load this one if it were still loading
     * the last. And it goes on to empty its queue of log writes, so whatever waited for one of them would wait for ever.
     */
    @Override
    public void pause() {
        RaftLog log = raftLog();
        await("the last snapshot to load", () -> reload == Reload.NONE);
        await("the log to be synced", () -> log.getFlushIndex() >= log.getNextIndex() - 1);
        snapshots.suspend();
        reload = Reload.AWAITED;
    }

    /** Throws if it takes long, and the leader then sends its snapshot again. */
    private static void await(String what, BooleanSupplier done) {
        for (int polls = 0; !done.getAsBoolean(); polls++) {
            if (polls == MOST_POLLS) {
                throw new IllegalStateException("waited in vain for " + what);
            }
            LockSupport.parkNanos(POLL.toNanos());
        }
    }

    private RaftLog raftLog() {
        try {
            return getServer().join().getDivision(getGroupId()).getRaftLog();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public LifeCycle.State getLifeCycleState() {
        return reload == Reload.AWAITED ? LifeCycle.State.PAUSED : super.getLifeCycleState();
    }

    @Override
    public synchronized void reinitialize() throws IOException {
        working = true;
        try {
            load(snapshots.resume());
        } catch (IOException | RuntimeException | Error e) {
            onFailure.accept(e);
            throw e;
        } finally {
            working = false;
        }
        reload = Reload.LOADED;
        entries = new Entries();
        if (listener != null) {
            listener.replaced(state.view());
        }
    }

    private void load(@Nullable SingleFileSnapshotInfo snapshot) throws IOException {
        if (snapshot != null) {
            state = new SpaceState(snapshots.load(snapshot));
            setLastAppliedTermIndex(snapshot.getTermIndex());
        }
    }

    @Override
    public StateMachineStorage getStateMachineStorage() {
        return snapshots;
    }

    @Override
    public CompletableFuture<Message> applyTransaction(TransactionContext transaction) {
        LogEntryProto entry = transaction.getLogEntry();
        TermIndex position = TermIndex.valueOf(entry);
        byte[] bytes = entry.getStateMachineLogEntry().getLogData().toByteArray();
        snapshots.logged(bytes.length);
        boolean whole;
        working = true;
        try {
            whole = apply(position, bytes);
        } catch (RuntimeException | Error e) {
            onFailure.accept(e);
            throw e;
        } finally {
            working = false;
        }
        updateLastAppliedTermIndex(position);
        return CompletableFuture.completedFuture(new Acknowledgement(whole, address.get()).toMessage());
    }

    private synchronized boolean apply(TermIndex position, byte[] entry) {
        Batch batch = entries.join(position.getIndex(), entry, expected).orElse(null);
        if (batch == null) {
            return false;
        }
        List<Applied> results = state.apply(batch);
        if (listener != null && !results.isEmpty()) {
            listener.applied(batch, results);
        }
        if (entries.isBetweenBatches()) {
            snapshots.writeIfDue(position, state::image);
        }
        return true;
    }

    /** Ratis asks after every entry and every reload, and drops the log up to the index that it is given. */
    @Override
    public long takeSnapshot() {
        if (reload == Reload.LOADED) {
            reload = Reload.NONE;
        }
        return snapshots.takeFinished();
    }

    @Override
    public void notifyLeaderReady() {
        caughtUp.complete(null);
    }

    @Override
    public void notifyLogFailed(Throwable cause, LogEntryProto entry) {
        onFailure.accept(cause);
    }

    /** Ratis closes a group by itself after an error of its own, or when it finds that this node is no member. */
    @Override
    public void close() {
        onFailure.accept(new IOException(Logs.STOPPED));
        snapshots.awaitIdle();
    }
}
