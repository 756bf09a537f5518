package org.chalkspace.broker.log;

import java.io.IOException;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.apache.ratis.proto.RaftProtos.LogEntryProto;
import org.apache.ratis.proto.RaftProtos.RoleInfoProto;
import org.apache.ratis.protocol.Message;
import org.apache.ratis.protocol.RaftGroupId;
import org.apache.ratis.server.RaftServer;
import org.apache.ratis.server.protocol.TermIndex;
import org.apache.ratis.server.storage.RaftStorage;
import org.apache.ratis.statemachine.StateMachineStorage;
import org.apache.ratis.statemachine.TransactionContext;
import org.apache.ratis.statemachine.impl.BaseStateMachine;
import org.apache.ratis.statemachine.impl.SingleFileSnapshotInfo;
import org.chalkspace.broker.state.Applied;
import org.chalkspace.broker.state.Batch;
import org.chalkspace.broker.state.SpaceState;
import org.jspecify.annotations.Nullable;

/** Feeds one Raft group's committed entries to a {@link SpaceState}, on Ratis's thread. */
final class Replica extends BaseStateMachine {
    private final Snapshots snapshots;
    private final Consumer<Throwable> onFailure;
    private final Entries entries = new Entries();
    private final CompletableFuture<Void> caughtUp = new CompletableFuture<>();
    private volatile SpaceState state = new SpaceState();
    private volatile BiConsumer<UUID, List<Applied>> listener = (batch, results) -> {};
    private volatile @Nullable Batch expected;

    Replica(long snapshotGap, Consumer<Throwable> onFailure) {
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

    void listen(BiConsumer<UUID, List<Applied>> newListener) {
        listener = newListener;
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
        SingleFileSnapshotInfo snapshot = snapshots.getLatestSnapshot();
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
        try {
            entries.join(bytes, expected).ifPresent(batch -> {
                listener.accept(batch.id(), state.apply(batch));
                snapshots.writeIfDue(position, state::image);
            });
        } catch (RuntimeException | Error e) {
            onFailure.accept(e);
            throw e;
        }
        updateLastAppliedTermIndex(position);
        return CompletableFuture.completedFuture(Message.EMPTY);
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

    @Override
    public void notifyServerShutdown(RoleInfoProto role, boolean wholeServer) {
        onFailure.accept(new IOException("the log has stopped"));
    }

    @Override
    public void close() {
        snapshots.awaitIdle();
    }
}
