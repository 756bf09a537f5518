package org.chalkspace.broker;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.locks.LockSupport;
import org.chalkspace.broker.log.DataFolder;
import org.chalkspace.broker.log.Disk;
import org.chalkspace.broker.log.Logs;
import org.chalkspace.protocol.RefusedException;
import org.chalkspace.protocol.SpaceUrl;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A running node: it serves spaces over MQTT, and keeps them in a folder. If its log breaks down for a cause that passes,
 * such as a full disk, it sends its clients away and starts afresh on the same ports.
 */
public final class Node implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Node.class);
    private static final Duration BETWEEN_LOOKS_FOR_ROOM = Duration.ofMillis(500);
    private static final String CLOSED = "the node is closed";

    /** Ratis closes a group whose election timer runs out before the leader's log has shown it to be a member. */
    private static final int JOINING_TRIES = 10;

    /** What to do about a log that has broken down. */
    private enum Remedy {
        START,
        AWAIT_ROOM,
        NONE
    }

    private final CompletableFuture<String> failure = new CompletableFuture<>();
    private final NodeOptions options;
    private final Thread keeper;

    /** The last one that served. */
    private volatile Service service;

    private volatile @Nullable Service opening;
    private volatile boolean closed;

    private Node(NodeOptions given) {
        service = serve(given, Remedy.START, !given.members().isAlone());
        options = given.withPort(service.port()).withHttpPort(service.httpPort());
        keeper = new Thread(this::keepServing, "chalk-node");
        keeper.setDaemon(true);
    }

    /**
     * Returns once the node serves. One of several nodes waits for a majority of them.
     *
     * @throws RefusedException if a port is taken, or the folder is locked or damaged
     * @throws UncheckedIOException if the folder cannot be written
     */
    public static Node start(NodeOptions options) {
        var node = new Node(options);
        node.keeper.start();
        return node;
    }

    /** The URL of its first space. */
    public SpaceUrl url() {
        return url(spaces().get(0));
    }

    public SpaceUrl url(String space) {
        return service.url(space);
    }

    public List<String> spaces() {
        return service.spaces();
    }

    public int port() {
        return service.port();
    }

    public URI httpUrl() {
        return service.httpUrl();
    }

    /** Completes, with the cause, if the node has broken down for good. It should then be closed. */
    public CompletionStage<String> failure() {
        return failure.minimalCompletionStage();
    }

    @Override
    public void close() {
        closed = true;
        Objects.requireNonNullElse(opening, service).failure().complete(CLOSED);
        try {
            if (!Thread.currentThread().equals(keeper)) {
                keeper.join();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void keepServing() {
        try {
            while (true) {
                String cause = service.failure().join();
                Remedy remedy = remedy(cause, options, 1);
                service.close();
                if (remedy == Remedy.NONE) {
                    giveUp(cause);
                    return;
                }
                LOG.warn("the node has stopped serving, and will start afresh: {}", cause);
                service = serve(options, remedy, true);
                LOG.info("the node serves again");
            }
        } catch (RuntimeException | Error e) {
            giveUp(Objects.requireNonNullElse(e.getMessage(), e.toString()));
        }
    }

    private void giveUp(String cause) {
        if (!closed) {
            failure.complete(cause);
        }
    }

    private Service serve(NodeOptions wanted, Remedy first, boolean persists) {
        Remedy remedy = first;
        for (int tries = 1; ; tries++) {
            var fresh = new Service(wanted);
            opening = fresh;
            try {
                if (remedy == Remedy.AWAIT_ROOM) {
                    awaitRoom(wanted.folder());
                }
                if (closed) {
                    throw new RefusedException(CLOSED);
                }
                Disk.requireRoomToStart(wanted.folder());
                fresh.open(wanted);
                return fresh;
            } catch (IOException | RuntimeException e) {
                remedy = persists
                        ? remedy(fresh.failure().getNow(String.valueOf(e.getMessage())), wanted, tries)
                        : Remedy.NONE;
                fresh.close();
                if (remedy == Remedy.NONE) {
                    throw e instanceof IOException unwritable
                            ? new UncheckedIOException(unwritable)
                            : (RuntimeException) e;
                }
            }
        }
    }

    /** Call it before the log is closed, which gives back the room that it had set aside. */
    private Remedy remedy(String cause, NodeOptions wanted, int tries) {
        if (closed) {
            return Remedy.NONE;
        }
        if (Disk.isToBlame(wanted.folder(), cause)) {
            return Remedy.AWAIT_ROOM;
        }
        boolean dropped = cause.equals(Logs.STOPPED) && !wanted.members().isAlone() && tries < JOINING_TRIES;
        return dropped || cause.equals(Logs.STALLED) ? Remedy.START : Remedy.NONE;
    }

    /** Opening the folder keeps it locked meanwhile, and clears it of half-written snapshots. */
    private void awaitRoom(Path path) throws IOException {
        try (DataFolder folder = DataFolder.open(path)) {
            LOG.warn("the disk of {} is full: waiting for room", folder);
            do {
                LockSupport.parkNanos(BETWEEN_LOOKS_FOR_ROOM.toNanos());
            } while (!closed && !Disk.hasRoomToResume(path));
        }
    }
}
