package org.chalkspace.kp.bridge;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.chalkspace.protocol.RefusedException;
import org.chalkspace.protocol.UnreachableException;
import org.chalkspace.protocol.client.PahoThreads;
import org.jspecify.annotations.Nullable;

/** Keeps the bridge connected to the broker, and subscribed. */
final class Uplink {
    private static final long FIRST_PAUSE_MILLIS = 50;
    private static final long LONGEST_PAUSE_MILLIS = 1000;

    /**
     * What the bridge asks of each connection.
     *
     * @param optional filters that it can do without, if the broker's access rules say so
     * @param willTopic where the broker says {@code offline} once the bridge is gone
     */
    record Interests(List<Filter> required, List<Filter> optional, Optional<String> willTopic) {}

    /** Hears, for each connection: connecting, the retained messages, connected, further messages, lost. */
    interface Listener {
        void connecting();

        void received(Message message);

        void connected(Outlet outlet);

        void lost();
    }

    private final Broker broker;
    private final Interests interests;
    private final Listener listener;
    private final Consumer<String> log;
    private final CountDownLatch closed = new CountDownLatch(1);
    private volatile @Nullable Connection newest;

    Uplink(Broker broker, Interests interests, Listener listener, Consumer<String> log) {
        this.broker = broker;
        this.interests = interests;
        this.listener = listener;
        this.log = log;
    }

    /** Connects for the first time, without waiting for a broker that is down. */
    void start() {
        Connection first = open();
        PahoThreads.daemon(() -> stayConnected(first)).start();
    }

    private Connection open() {
        var connection = new Connection(broker, listener::received);
        newest = connection;
        try {
            if (closed.getCount() == 0) {
                throw new UnreachableException("the bridge has stopped");
            }
            connection.open(interests.willTopic());
            listener.connecting();
            subscribe(connection);
            connection.awaitRetained();
            listener.connected(connection);
            return connection;
        } catch (RefusedException | UnreachableException e) {
            connection.close("it did not open");
            throw e;
        }
    }

    private void subscribe(Connection connection) {
        List<Filter> all = new ArrayList<>(interests.required());
        all.addAll(interests.optional());
        for (Filter refused : connection.subscribe(Filter.disjointCover(all))) {
            if (interests.required().stream().anyMatch(refused::overlaps)) {
                throw new RefusedException(broker + " does not let the bridge subscribe to " + refused);
            }
        }
    }

    private void stayConnected(Connection first) {
        Connection connection = first;
        while (connection != null) {
            String reason = connection.ended().join();
            listener.lost();
            if (closed.getCount() > 0) {
                log.accept("lost " + broker + ": " + reason);
            }
            connection = reopen();
        }
    }

    /** Tries until it has a connection, or the bridge is closed. Even a refusal may be mended on the broker's side. */
    private @Nullable Connection reopen() {
        String lastProblem = "";
        for (long pause = FIRST_PAUSE_MILLIS; staysOpenFor(pause); pause = Math.min(pause * 2, LONGEST_PAUSE_MILLIS)) {
            try {
                Connection connection = open();
                log.accept("back on " + broker);
                return connection;
            } catch (RefusedException | UnreachableException e) {
                listener.lost();
                if (!lastProblem.equals(e.getMessage())) {
                    lastProblem = String.valueOf(e.getMessage());
                    log.accept(lastProblem);
                }
            }
        }
        return null;
    }

    private boolean staysOpenFor(long millis) {
        try {
            return !closed.await(millis, TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }

    /** Gives the messages that are on their way a moment to get out. */
    void drain() {
        Connection connection = newest;
        if (connection != null) {
            connection.drain();
        }
    }

    void close() {
        closed.countDown();
        Connection connection = newest;
        if (connection != null) {
            connection.close("the bridge has stopped");
        }
    }
}
