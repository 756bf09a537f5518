package org.chalkspace.broker.log;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.time.InstantSource;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.ratis.conf.RaftProperties;
import org.apache.ratis.protocol.ClientId;
import org.apache.ratis.protocol.GroupManagementRequest;
import org.apache.ratis.protocol.Message;
import org.apache.ratis.protocol.RaftClientAsynchronousProtocol;
import org.apache.ratis.protocol.RaftClientReply;
import org.apache.ratis.protocol.RaftClientRequest;
import org.apache.ratis.protocol.RaftGroup;
import org.apache.ratis.protocol.RaftGroupId;
import org.apache.ratis.protocol.RaftPeer;
import org.apache.ratis.protocol.RaftPeerId;
import org.apache.ratis.server.RaftServer;
import org.apache.ratis.server.storage.RaftStorage;
import org.apache.ratis.thirdparty.com.google.protobuf.UnsafeByteOperations;
import org.chalkspace.protocol.RefusedException;
import org.chalkspace.protocol.identity.Credentials;
import org.jspecify.annotations.Nullable;

/** The Ratis server behind all of a node's spaces. */
public final class Logs implements AutoCloseable {
    /** The name of a node that is alone. */
    public static final String NODE = "n1";

    private static final RaftPeerId SELF = RaftPeerId.valueOf(NODE);
    private static final int MAX_ATTEMPTS = 60;
    private static final long RETRY_MILLIS = 50;

    private final DataFolder folder;
    private final Map<RaftGroupId, Replica> replicas = new ConcurrentHashMap<>();
    private final CompletableFuture<String> failure;
    private final ClientId client = ClientId.randomId();
    private final AtomicLong calls = new AtomicLong();
    private final RaftServer server;
    private volatile boolean closing;

    /**
     * Prepares the server.
     *
     * @param segmentBytes the size of a log file, and the least log between two snapshots
     * @param failure completed, with the cause, if a log breaks down
     * @param credentials what secures the Raft port, or null in an open space
     */
    public Logs(
            DataFolder folder, long segmentBytes, CompletableFuture<String> failure, @Nullable Credentials credentials)
            throws IOException {
        this.failure = failure;
        this.folder = folder;
        RaftProperties settings = RatisSettings.of(folder.log(), segmentBytes);
        server = RaftServer.newBuilder()
                .setServerId(SELF)
                .setOption(RaftStorage.StartupOption.RECOVER)
                .setParameters(credentials == null ? null : RaftTls.configure(settings, credentials))
                .setProperties(settings)
                .setStateMachineRegistry(
                        group -> replicas.computeIfAbsent(group, unused -> new Replica(segmentBytes, this::fail)))
                .build();
    }

    /** Loads the spaces that the folder has. */
    public void start() {
        try {
            server.start();
        } catch (IOException | RuntimeException e) {
            throw unreadable(rootMessage(e));
        }
    }

    /** The Raft port, once it has started. */
    int port() {
        return server.getServerRpc().getInetSocketAddress().getPort();
    }

    /** Opens a space, creating it if need be, and waits until its log has been replayed. */
    public SpaceLog open(String space, Executor loop, InstantSource clock) throws IOException {
        RaftGroupId group = RaftGroupId.valueOf(DataFolder.group(space));
        boolean isNew = !replicas.containsKey(group);
        if (isNew == folder.has(space)) {
            throw unreadable("the " + (isNew ? "log" : "name file") + " of the space " + space + " is missing");
        }
        if (isNew) {
            folder.beginSpace(space);
            create(group);
        }
        Replica replica = requireNonNull(replicas.get(group));
        await(replica.caughtUp());
        if (isNew) {
            folder.finishSpace(space);
        }
        return new SpaceLog(replica, entry -> append(group, entry, 1), loop, clock);
    }

    /** Waits for a step of starting up, unless a log breaks down first. */
    public void await(CompletableFuture<?> step) {
        CompletableFuture.anyOf(step, failure).join();
        if (failure.isDone()) {
            throw unreadable(failure.join());
        }
    }

    private void create(RaftGroupId group) throws IOException {
        RaftPeer self = RaftPeer.newBuilder()
                .setId(SELF)
                .setAddress(RatisSettings.HOST + ":0")
                .build();
        RaftClientReply reply = server.groupManagement(GroupManagementRequest.newAdd(
                client, SELF, calls.incrementAndGet(), RaftGroup.valueOf(group, self), true));
        if (!reply.isSuccess()) {
            throw reply.getException();
        }
    }

    /** Tries again while there is no leader. An entry that is logged twice in a row is applied once. */
    private CompletableFuture<Void> append(RaftGroupId group, byte[] entry, int attempt) {
        return submit(group, entry).thenCompose(reply -> {
            if (reply.isSuccess()) {
                return CompletableFuture.completedFuture(null);
            }
            if (attempt == MAX_ATTEMPTS || closing || reply.getStateMachineException() != null) {
                return CompletableFuture.failedFuture(reply.getException());
            }
            Executor later = CompletableFuture.delayedExecutor(RETRY_MILLIS, TimeUnit.MILLISECONDS);
            return CompletableFuture.runAsync(() -> {}, later).thenCompose(unused -> append(group, entry, attempt + 1));
        });
    }

    private CompletableFuture<RaftClientReply> submit(RaftGroupId group, byte[] entry) {
        RaftClientRequest request = RaftClientRequest.newBuilder()
                .setClientId(client)
                .setServerId(SELF)
                .setGroupId(group)
                .setCallId(calls.incrementAndGet())
                .setMessage(Message.valueOf(UnsafeByteOperations.unsafeWrap(entry)))
                .setType(RaftClientRequest.writeRequestType())
                .build();
        try {
            // The division takes it on this thread, where the server would hand it to a pool first.
            return ((RaftClientAsynchronousProtocol) server.getDivision(group)).submitClientRequestAsync(request);
        } catch (IOException e) {
            return CompletableFuture.failedFuture(e);
        }
    }

    private void fail(Throwable cause) {
        if (!closing) {
            failure.complete(rootMessage(cause));
        }
    }

    private RefusedException unreadable(String reason) {
        return new RefusedException("cannot open the data folder " + folder + ": " + reason);
    }

    static String rootMessage(Throwable failure) {
        if (failure instanceof OutOfMemoryError) {
            return "out of memory";
        }
        Throwable cause = failure.getCause();
        return cause != null
                ? rootMessage(cause)
                : Objects.requireNonNullElse(failure.getMessage(), failure.toString());
    }

    @Override
    public void close() throws IOException {
        closing = true;
        server.close();
    }
}
