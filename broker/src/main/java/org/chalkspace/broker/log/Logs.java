package org.chalkspace.broker.log;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.time.Duration;
import java.time.InstantSource;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.ratis.conf.Parameters;
import org.apache.ratis.conf.RaftProperties;
import org.apache.ratis.proto.RaftProtos.LogEntryProto;
import org.apache.ratis.protocol.ClientId;
import org.apache.ratis.protocol.GroupManagementRequest;
import org.apache.ratis.protocol.RaftClientReply;
import org.apache.ratis.protocol.RaftGroup;
import org.apache.ratis.protocol.RaftGroupId;
import org.apache.ratis.server.RaftServer;
import org.apache.ratis.server.storage.RaftStorage;
import org.apache.ratis.util.ProtoUtils;
import org.chalkspace.broker.state.Image;
import org.chalkspace.protocol.RefusedException;
import org.chalkspace.protocol.identity.Credentials;
import org.jspecify.annotations.Nullable;

/** The Ratis server behind all of a node's spaces. */
public final class Logs implements AutoCloseable {
    /** The failure of a log that Ratis has closed. */
    public static final String STOPPED = "the log has stopped, or the others no longer count this node as a member";

    /** The failure of a log that is behind the others' and does not move. */
    public static final String STALLED = "the log has stopped following the leader's";

    private static final Duration LONGEST_CLOSE = Duration.ofMinutes(1);

    private final DataFolder folder;
    private final Members members;
    private final Disk disk;
    private final Map<RaftGroupId, Replica> replicas = new ConcurrentHashMap<>();
    private final CompletableFuture<String> failure;
    private final RaftServer server;
    private final @Nullable Peers peers;
    private final @Nullable Membership membership;
    private volatile String address = "";
    private volatile boolean closing;

    /**
     * Prepares the server.
     *
     * @param segmentBytes the size of a log file, and the least log between two snapshots
     * @param failure completed, with the cause, if a log breaks down
     * @param credentials what secures the Raft port, or null in an open space
     */
    public Logs(
            DataFolder folder,
            Members members,
            long segmentBytes,
            CompletableFuture<String> failure,
            @Nullable Credentials credentials)
            throws IOException {
        this.failure = failure;
        this.folder = folder;
        this.members = members;
        disk = new Disk(folder.log().toFile());
        folder.claimFor(members);
        RaftProperties settings = RatisSettings.of(folder.log(), segmentBytes, members, credentials != null);
        Parameters parameters = credentials == null ? new Parameters() : RaftTls.parameters(credentials);
        requireFreePort(members);
        CompletableFuture<?> warm = CompletableFuture.runAsync(members.isAlone() ? () -> {} : Logs::warmUp);
        server = RaftServer.newBuilder()
                .setServerId(members.id())
                .setOption(RaftStorage.StartupOption.RECOVER)
                .setParameters(parameters)
                .setProperties(settings)
                .setStateMachineRegistry(group ->
                        replicas.computeIfAbsent(group, unused -> new Replica(segmentBytes, () -> address, this::fail)))
                .build();
        peers = members.isAlone() ? null : new Peers(members, settings, parameters);
        membership = peers == null ? null : new Membership(members, peers, server);

        // The first address that Ratis learns for a peer stands, so the operator's outrank those in the log.
        server.getServerRpc().addRaftPeers(members.others());
        warm.join();
    }

    /**
     * On receiving a snapshot, Ratis forgets the members, prints the new ones, and only then sets them. The first such
     * print takes so long that an election could start meanwhile, and close the group.
     */
    private static void warmUp() {
        ProtoUtils.shortDebugString(LogEntryProto.newBuilder().setTerm(1).build());
    }

    /** Adds a space with this state to the folder of a node that is alone. After a crash, it is whole or not there. */
    public static void seed(DataFolder folder, String space, Image image) throws IOException {
        if (folder.has(space)) {
            throw new RefusedException(
                    "the data folder " + folder + " already has the space " + space + ": use a new folder");
        }
        RaftGroupId group = RaftGroupId.valueOf(DataFolder.group(space));
        try (var logs = new Logs(folder, Members.ALONE, Entries.MAX_PART_BYTES, new CompletableFuture<>(), null)) {
            logs.start();
            folder.beginSpace(space);
            logs.create(RaftGroup.valueOf(group, Members.ALONE.all()));
            logs.await(requireNonNull(logs.replicas.get(group)).caughtUp());
        }
        Snapshots.seed(folder.log(space), image);
        folder.finishSpace(space);
    }

    /** Ratis would end the whole process. */
    private static void requireFreePort(Members members) {
        try (var probe = new ServerSocket()) {
            probe.bind(new InetSocketAddress(members.host(), members.port()));
        } catch (IOException e) {
            throw new RefusedException(
                    "cannot listen for Raft on " + members.host() + ", port " + members.port() + ": "
                            + rootMessage(e).toLowerCase(Locale.ROOT),
                    e);
        }
    }

    /** Says where this node takes clients, so that the others can send it those that need the leader. */
    public void advertise(String hostAndPort) {
        address = hostAndPort;
    }

    /** Loads the spaces that the folder has. */
    public void start() {
        try {
            for (String space : folder.spaces()) {
                LogCheck.recover(folder.log(space));
            }
            server.start();
        } catch (IOException | RuntimeException e) {
            throw unreadable(rootMessage(e));
        }
        if (membership != null) {
            membership.stayInTouch();
        }
    }

    /** The Raft port, once it has started. */
    int port() {
        return server.getServerRpc().getInetSocketAddress().getPort();
    }

    /** Opens a space, creating it if need be, and if this node is alone, waits until its log has been replayed. */
    public SpaceLog open(String space, Executor loop, InstantSource clock) throws IOException {
        RaftGroupId group = RaftGroupId.valueOf(DataFolder.group(space));
        boolean isNew = !replicas.containsKey(group);
        if (isNew == folder.has(space)) {
            throw unreadable("the " + (isNew ? "log" : "name file") + " of the space " + space + " is missing");
        }
        boolean founds = isNew && (membership == null || membership.mayFound(group, failure::isDone));
        if (isNew) {
            folder.beginSpace(space);
            create(founds ? RaftGroup.valueOf(group, members.peer(members.self())) : RaftGroup.valueOf(group));
        }
        Replica replica = requireNonNull(replicas.get(group));
        if (founds || membership == null) {
            await(replica.caughtUp());
        }
        if (isNew) {
            folder.finishSpace(space);
        }
        RaftServer.Division division = server.getDivision(group);
        if (membership != null) {
            membership.maintain(division);
            membership.watch(division, replica);
        }
        return new SpaceLog(replica, new Group(division, members, peers), disk, loop, clock);
    }

    /** Waits for a step of starting up, unless a log breaks down first. */
    public void await(CompletableFuture<?> step) {
        CompletableFuture.anyOf(step, failure).join();
        if (failure.isDone()) {
            throw unreadable(failure.join());
        }
    }

    private void create(RaftGroup group) throws IOException {
        RaftClientReply reply = server.groupManagement(
                GroupManagementRequest.newAdd(ClientId.randomId(), members.id(), 1, group, true));
        if (!reply.isSuccess()) {
            throw reply.getException();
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
        if (membership != null) {
            membership.close();
        }
        // Ratis waits for the state to catch up with the log, which a stalled one never does.
        var closed = new FutureTask<Void>(() -> {
            server.close();
            return null;
        });
        var thread = new Thread(closed, "chalk-close");
        thread.setDaemon(true);
        thread.start();
        try (peers) {
            closed.get(LONGEST_CLOSE.toSeconds(), TimeUnit.SECONDS);
        } catch (ExecutionException | TimeoutException e) {
            throw new IOException("the log did not close: " + rootMessage(e), e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
