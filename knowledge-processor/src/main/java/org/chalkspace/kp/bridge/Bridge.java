package org.chalkspace.kp.bridge;

import java.time.Clock;
import java.time.Instant;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.Semaphore;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.chalkspace.protocol.Change;
import org.chalkspace.protocol.Client;
import org.chalkspace.protocol.Detail;
import org.chalkspace.protocol.Identity;
import org.chalkspace.protocol.Pattern;
import org.chalkspace.protocol.RefusedException;
import org.chalkspace.protocol.Snapshot;
import org.chalkspace.protocol.SpaceUrl;
import org.chalkspace.protocol.Subscription;
import org.chalkspace.protocol.UnreachableException;
import org.chalkspace.protocol.client.PahoThreads;

/** A running bridge. Both the node and the broker must be there at its start; later, it outlasts either. */
public final class Bridge implements AutoCloseable {
    /** Past this, the node and the broker are read no faster than the relay takes their news. */
    private static final int MOST_WAITING_NEWS = 1000;

    private static final long FAREWELL_SECONDS = 2;
    private static final long TICK_MILLIS = 250;

    private final Client client;
    private final Clock clock;
    private final Consumer<String> log;
    private final Relay relay;
    private final Uplink uplink;
    private final ScheduledThreadPoolExecutor thread =
            new ScheduledThreadPoolExecutor(1, PahoThreads::daemon, new ThreadPoolExecutor.DiscardPolicy());
    private final Semaphore room = new Semaphore(MOST_WAITING_NEWS);
    private final CompletableFuture<Void> boardSeen = new CompletableFuture<>();
    private final CompletableFuture<Void> ready = new CompletableFuture<>();
    private final CompletableFuture<RuntimeException> failure = new CompletableFuture<>();

    /** Completed whenever the relay is current. */
    private volatile CompletableFuture<Void> current = ready;

    private Bridge(Client client, Broker broker, BridgeSettings settings, Clock clock, Consumer<String> log) {
        this.client = client;
        this.clock = clock;
        this.log = log;
        relay = new Relay(client, settings, clock, this::run, log);
        uplink = new Uplink(broker, relay.interests(), new FromBroker(), log);
    }

    /**
     * Connects to both sides.
     *
     * @param log told what an operator should know, one line at a time
     * @throws RefusedException if the node or the broker turns the bridge away
     * @throws UnreachableException if one of them does not answer
     */
    public static Bridge start(
            SpaceUrl url,
            Identity identity,
            Broker broker,
            BridgeSettings settings,
            Clock clock,
            Consumer<String> log) {
        // The client repeats a write for as long as it is patient, and a press must not arrive much later than that.
        var bridge = new Bridge(Client.connect(url, identity, Mirror.EVENT_LIFE), broker, settings, clock, log);
        try {
            bridge.open();
            return bridge;
        } catch (RuntimeException e) {
            bridge.close();
            throw e;
        }
    }

    /** A pattern cannot name a namespace, so the bridge follows the whole board and keeps what concerns it. */
    private void open() {
        client.subscribe(Set.of(Pattern.ANY), Detail.SUMMARY, new FromNode());
        CompletableFuture.anyOf(boardSeen, failure).join();
        if (failure.isDone()) {
            throw failure.join();
        }
        uplink.start();
        var unused = thread.scheduleWithFixedDelay(() -> run(relay::tick), 0, TICK_MILLIS, TimeUnit.MILLISECONDS);
    }

    /** Completes once the board has what the broker had retained. */
    public CompletableFuture<Void> ready() {
        return ready;
    }

    /** Completes with the cause if the bridge cannot go on. */
    public CompletableFuture<RuntimeException> failure() {
        return failure;
    }

    private void run(Runnable task) {
        thread.execute(() -> {
            try {
                task.run();
                relay.advance();
                if (relay.isCurrent()) {
                    current.complete(null);
                }
            } catch (RuntimeException | Error e) {
                failure.complete(new IllegalStateException("the bridge has stopped: " + e, e));
            }
        });
    }

    private void take(Runnable news) {
        room.acquireUninterruptibly();
        run(() -> {
            room.release();
            news.run();
        });
    }

    /** Gives what is on its way to the board a moment to get there. */
    @Override
    public void close() {
        if (thread.isShutdown()) {
            return;
        }
        uplink.drain();
        if (ready.isDone()) {
            var last = new CompletableFuture<Void>();
            run(() -> current = last);
            last.completeOnTimeout(null, FAREWELL_SECONDS, TimeUnit.SECONDS).join();
        }
        uplink.close();
        client.close();
        thread.shutdownNow();
        room.release(MOST_WAITING_NEWS);
    }

    private final class FromNode implements Subscription.Listener {
        @Override
        public void snapshot(Snapshot snapshot) {
            take(() -> relay.snapshot(snapshot));
            boardSeen.complete(null);
        }

        @Override
        public void changed(Change change) {
            take(() -> relay.changed(change));
        }

        @Override
        public void disconnected(String reason) {
            log.accept("lost " + client.url() + ": " + reason);
            take(relay::nodeLost);
        }

        @Override
        public void reconnected() {
            log.accept("back on " + client.url());
            take(relay::nodeBack);
        }

        @Override
        public void refused(String reason) {
            failure.complete(new RefusedException("the bridge has stopped: " + reason));
        }
    }

    private final class FromBroker implements Uplink.Listener {
        @Override
        public void connecting() {
            take(relay::brokerConnecting);
        }

        @Override
        public void received(Message message) {
            take(() -> relay.received(message));
        }

        @Override
        public void connected(Outlet outlet) {
            take(() -> relay.brokerConnected(outlet));
        }

        @Override
        public void lost() {
            Instant time = clock.instant();
            take(() -> relay.brokerLost(time));
        }
    }
}
