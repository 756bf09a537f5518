package org.chalkspace.broker.log;

import java.time.InstantSource;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import org.chalkspace.broker.state.Applied;
import org.chalkspace.broker.state.Batch;
import org.chalkspace.broker.state.Command;
import org.chalkspace.broker.state.Footprint;
import org.chalkspace.broker.state.History;
import org.chalkspace.broker.state.Holdings;
import org.chalkspace.broker.state.View;
import org.jspecify.annotations.Nullable;

/**
 * The log of one space, for use on the node's event loop.
 *
 * <p>One batch is in flight at a time. A lone command goes at once, and those that arrive during a sync share the next
 * one, so load makes batches larger and no command waits for a timer. A batch is sent again until it
 * comes back through the log or is abandoned, and applies once however often it is logged.
 */
public final class SpaceLog {
    private static final long MAX_BATCH_BYTES = 1 << 20;

    /** Hears what came of one command, after the space's follower has. */
    public interface Receipt {
        void applied(Applied result);

        /** The command may or may not be applied. */
        void unknown(String reason);

        /** For a command that is simply sent again if it is still needed. */
        static Receipt either(Runnable done) {
            return new Receipt() {
                @Override
                public void applied(Applied result) {
                    done.run();
                }

                @Override
                public void unknown(String reason) {
                    done.run();
                }
            };
        }
    }

    /** Hears of all that happens to the space, whichever node logged it. */
    public interface Follower {
        /** {@code own} says whether this node logged the command. */
        void applied(Command command, boolean own, Applied result);

        /** This node was too far behind, and has skipped to the leader's snapshot. */
        void replaced(View view);
    }

    private record Queued(Command command, long bytes, Receipt receipt) {}

    private record Flight(Batch batch, boolean large, List<Receipt> receipts) {}

    /** One try at getting the batch in flight to a leader. */
    private static final class Attempt {
        final Optional<String> leader;
        volatile boolean over;

        Attempt(Optional<String> leader) {
            this.leader = leader;
        }
    }

    private final Replica replica;
    private final Group group;
    private final Disk disk;
    private final Executor loop;
    private final InstantSource clock;
    private final Queue<Queued> queue = new ArrayDeque<>();
    private final long origin = UUID.randomUUID().getLeastSignificantBits();
    private long batches;
    private Attempt attempt = new Attempt(Optional.empty());
    private volatile String leaderAddress = "";
    private @Nullable Flight flight;

    SpaceLog(Replica replica, Group group, Disk disk, Executor loop, InstantSource clock) {
        this.replica = replica;
        this.group = group;
        this.disk = disk;
        this.loop = loop;
        this.clock = clock;
    }

    /** Gives the space as it is now, and from then on keeps the follower told. Call it before appending. */
    public View follow(Follower follower) {
        return replica.listen(new Replica.Listener() {
            @Override
            public void applied(Batch batch, List<Applied> results) {
                loop.execute(() -> deliver(batch, results, follower));
            }

            @Override
            public void replaced(View view) {
                loop.execute(() -> follower.replaced(view));
            }
        });
    }

    /** Whether other nodes keep this log too. */
    public boolean isShared() {
        return group.isShared();
    }

    public String node() {
        return group.self();
    }

    public boolean hasLeader() {
        return !isShared() || (group.leader().isPresent() && group.isFormed());
    }

    public boolean leads() {
        return !isShared() || group.leads();
    }

    public List<Keeper> keepers() {
        return group.keepers();
    }

    /** Where the leader takes clients, or empty. It is as of the last batch, so it may be out of date. */
    public String leaderAddress() {
        return leaderAddress;
    }

    /** It may be ahead of what the follower has been told. */
    public History history() {
        return replica.state().history();
    }

    public Disk disk() {
        return disk;
    }

    public boolean hasApplied(Command.RequestId request) {
        return replica.state().hasApplied(request);
    }

    public Holdings holdings() {
        return replica.state().holdings();
    }

    /** Commands apply in the order in which they are appended. */
    public void append(Command command, long bytes, Receipt receipt) {
        queue.add(new Queued(command, bytes, receipt));
        launch();
    }

    public void append(Command command, Runnable done) {
        append(command, Footprint.OVERHEAD, Receipt.either(done));
    }

    /** Sends the batch in flight again, if the last attempt failed or went to a former leader. Call it often. */
    public void resendIfDue() {
        if (flight != null && (attempt.over || !attempt.leader.equals(group.leader()))) {
            send(flight);
        }
    }

    /** Stops waiting for every command. Those that were sent may yet apply, but never after a later one. */
    public void abandon(String reason) {
        List<Receipt> receipts = new ArrayList<>(flight == null ? List.of() : flight.receipts());
        queue.forEach(queued -> receipts.add(queued.receipt()));
        queue.clear();
        flight = null;
        attempt.over = true;
        replica.expect(null);
        receipts.forEach(receipt -> receipt.unknown(reason));
    }

    private void launch() {
        if (flight != null || queue.isEmpty()) {
            return;
        }
        List<Command> commands = new ArrayList<>();
        List<Receipt> receipts = new ArrayList<>();
        long bytes = 0;
        while (!queue.isEmpty() && bytes < MAX_BATCH_BYTES) {
            Queued next = queue.remove();
            commands.add(next.command());
            receipts.add(next.receipt());
            bytes += next.bytes();
        }
        var batch = new Batch(new UUID(origin, ++batches), clock.instant(), commands);
        flight = new Flight(batch, bytes > 2 * MAX_BATCH_BYTES, receipts);
        replica.expect(batch);
        send(flight);
    }

    private void send(Flight sent) {
        attempt.over = true;
        var fresh = new Attempt(group.leader());
        attempt = fresh;
        Executor encoder = sent.large() ? task -> new Thread(task, "chalk-encoder").start() : Runnable::run;
        var unused = CompletableFuture.supplyAsync(() -> Entries.split(sent.batch()), encoder)
                .whenComplete((entries, failure) -> {
                    if (failure == null) {
                        appendInOrder(entries.iterator(), fresh);
                    } else {
                        loop.execute(() -> failed(sent.batch(), "the log failed: " + Logs.rootMessage(failure)));
                    }
                });
    }

    private void appendInOrder(Iterator<byte[]> entries, Attempt current) {
        var unused = group.append(entries.next()).whenComplete((acknowledgement, failure) -> {
            if (failure == null && acknowledgement.whole()) {
                leaderAddress = acknowledgement.leaderAddress();
            } else if (failure == null && entries.hasNext() && !current.over) {
                appendInOrder(entries, current);
            } else {
                current.over = true;
            }
        });
    }

    private void deliver(Batch batch, List<Applied> results, Follower follower) {
        List<Receipt> receipts = land(batch.id());
        boolean own = batch.id().getMostSignificantBits() == origin;
        try {
            for (int i = 0; i < results.size(); i++) {
                follower.applied(batch.commands().get(i), own, results.get(i));
                if (i < receipts.size()) {
                    receipts.get(i).applied(results.get(i));
                }
            }
        } catch (RuntimeException | Error e) {
            // Going on would leave subscribers with a gap that they cannot see.
            replica.fail(e);
            throw e;
        }
    }

    private void failed(Batch batch, String reason) {
        land(batch.id()).forEach(receipt -> receipt.unknown(reason));
    }

    /** If this is the batch in flight, sends the next one off and gives this one's receipts. */
    private List<Receipt> land(UUID batch) {
        if (flight == null || !flight.batch().id().equals(batch)) {
            return List.of();
        }
        List<Receipt> receipts = flight.receipts();
        flight = null;
        replica.expect(null);
        launch();
        return receipts;
    }
}
