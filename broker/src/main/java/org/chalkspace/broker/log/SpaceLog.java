package org.chalkspace.broker.log;

import java.time.InstantSource;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.function.Function;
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
 * one, so load makes batches larger and no command waits for a timer.
 */
public final class SpaceLog {
    private static final long MAX_BATCH_BYTES = 1 << 20;

    /** Hears what came of one command, after the space's own listener has. */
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

    private record Queued(Command command, long bytes, Receipt receipt) {}

    private record Flight(UUID id, List<Receipt> receipts) {}

    private final Replica replica;
    private final Function<byte[], CompletableFuture<Void>> appender;
    private final Executor loop;
    private final InstantSource clock;
    private final Queue<Queued> queue = new ArrayDeque<>();
    private final long origin = UUID.randomUUID().getLeastSignificantBits();
    private long batches;
    private Consumer<Applied> listener = result -> {};
    private @Nullable Flight flight;

    SpaceLog(Replica replica, Function<byte[], CompletableFuture<Void>> appender, Executor loop, InstantSource clock) {
        this.replica = replica;
        this.appender = appender;
        this.loop = loop;
        this.clock = clock;
    }

    /** Gives the space as it is now, and from then on tells the listener of every command. Call it before appending. */
    public View follow(Consumer<Applied> newListener) {
        listener = newListener;
        replica.listen((batch, results) -> loop.execute(() -> applied(batch, results)));
        return replica.state().view();
    }

    /** It may be ahead of what the listener has been told. */
    public History history() {
        return replica.state().history();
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
        flight = new Flight(batch.id(), receipts);
        replica.expect(batch);
        send(batch, bytes > 2 * MAX_BATCH_BYTES);
    }

    private void send(Batch batch, boolean large) {
        UUID id = batch.id();
        Executor encoder = large ? task -> new Thread(task, "chalk-encoder").start() : Runnable::run;
        var unused = CompletableFuture.supplyAsync(() -> Entries.split(batch), encoder)
                .thenCompose(this::appendInOrder)
                .exceptionally(failure -> {
                    loop.execute(() -> failed(id, "the log failed: " + Logs.rootMessage(failure)));
                    return null;
                });
    }

    private CompletableFuture<Void> appendInOrder(List<byte[]> entries) {
        CompletableFuture<Void> appended = CompletableFuture.completedFuture(null);
        for (byte[] entry : entries) {
            appended = appended.thenCompose(unused -> appender.apply(entry));
        }
        return appended;
    }

    private void applied(UUID batch, List<Applied> results) {
        List<Receipt> receipts = land(batch);
        try {
            for (int i = 0; i < results.size(); i++) {
                listener.accept(results.get(i));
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

    private void failed(UUID batch, String reason) {
        land(batch).forEach(receipt -> receipt.unknown(reason));
    }

    /** If this is the batch in flight, sends the next one off and gives this one's receipts. */
    private List<Receipt> land(UUID batch) {
        if (flight == null || !flight.id().equals(batch)) {
            return List.of();
        }
        List<Receipt> receipts = flight.receipts();
        flight = null;
        replica.expect(null);
        launch();
        return receipts;
    }
}
