package org.chalkspace.broker.log;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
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
    private static final long POLL_MILLIS = 10;

    /** Hears of the state's changes, in order. */
    interface Listener {
        void applied(Batch batch, List<Applied> results);

        /** The leader's snapshot has taken the place of the state. */
        void replaced(View view);
    }

    private final Snapshots snapshots;
    private final Consumer<Throwable> onFailure;
    private final Supplier<String> address;
    private final CompletableFuture<Void> caughtUp = new CompletableFuture<>();
    private volatile SpaceState state = new SpaceState();
    private Entries entries = new Entries();
    private @Nullable Listener listener;
    private volatile boolean paused;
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

    /** Ratis is about to put the leader's snapshot in place of ours. */
    @Override
    public void pause() {
        paused = true;
        snapshots.suspend();
        awaitFlush();
    }

    /** Ratis goes on to empty its queue of log writes, and whatever waited for one of them would wait for ever. */
    private void awaitFlush() {
        try {
            RaftLog log = getServer().join().getDivision(getGroupId()).getRaftLog();
            for (int polls = 0; polls < MOST_POLLS && log.getFlushIndex() < log.getNextIndex() - 1; polls++) {
                Thread.sleep(POLL_MILLIS);
            }
        } catch (IOException e) {
            onFailure.accept(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public LifeCycle.State getLifeCycleState() {
        return paused ? LifeCycle.State.PAUSED : super.getLifeCycleState();
    }

    @Override
    public synchronized void reinitialize() throws IOException {
        paused = false;
        try {
            load(snapshots.resume());
        } catch (IOException | RuntimeException | Error e) {
            onFailure.accept(e);
            throw e;
        }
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
        try {
            whole = apply(position, bytes);
        } catch (RuntimeException | Error e) {
            onFailure.accept(e);
            throw e;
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

    /** Ratis asks after every entry, and drops the log up to the index that it is given. */
    @Override
    public long takeSnapshot() {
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
