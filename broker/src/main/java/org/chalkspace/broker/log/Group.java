package org.chalkspace.broker.log;

import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.ratis.protocol.ClientId;
import org.apache.ratis.protocol.Message;
import org.apache.ratis.protocol.RaftClientAsynchronousProtocol;
import org.apache.ratis.protocol.RaftClientReply;
import org.apache.ratis.protocol.RaftClientRequest;
import org.apache.ratis.protocol.RaftPeerId;
import org.apache.ratis.server.RaftConfiguration;
import org.apache.ratis.server.RaftServer;
import org.apache.ratis.thirdparty.com.google.protobuf.UnsafeByteOperations;
import org.jspecify.annotations.Nullable;

/** One space's Raft group, as this node sees it. */
final class Group {
    private final ClientId client = ClientId.randomId();
    private final AtomicLong calls = new AtomicLong();
    private final RaftServer.Division division;
    private final Members members;
    private final @Nullable Peers peers;

    Group(RaftServer.Division division, Members members, @Nullable Peers peers) {
        this.division = division;
        this.members = members;
        this.peers = peers;
    }

    boolean isShared() {
        return peers != null;
    }

    String self() {
        return members.self();
    }

    Optional<String> leader() {
        return Optional.ofNullable(division.getInfo().getLeaderId()).map(RaftPeerId::toString);
    }

    boolean leads() {
        return division.getInfo().isLeaderReady();
    }

    /** Whether this node has a vote, and the group has grown enough to keep a write on several disks. */
    boolean isFormed() {
        RaftConfiguration voters = division.getRaftConf();
        return voters.getPeer(members.id()) != null && voters.getCurrentPeers().size() >= members.majority();
    }

    /** Has the leader log an entry. If this fails, the entry may be logged all the same. */
    CompletableFuture<Acknowledgement> append(byte[] entry) {
        return submit(entry)
                .thenCompose(reply -> reply.isSuccess()
                        ? CompletableFuture.completedFuture(Acknowledgement.of(reply.getMessage()))
                        : CompletableFuture.failedFuture(reply.getException()));
    }

    private CompletableFuture<RaftClientReply> submit(byte[] entry) {
        RaftPeerId leader = division.getInfo().getLeaderId();
        try {
            if (peers != null && leader != null && !leader.equals(members.id())) {
                return peers.send(request(leader, entry));
            }
            // The division takes it on this thread, where the server would hand it to a pool first.
            return ((RaftClientAsynchronousProtocol) division).submitClientRequestAsync(request(members.id(), entry));
        } catch (IOException | RuntimeException e) {
            return CompletableFuture.failedFuture(e);
        }
    }

    private RaftClientRequest request(RaftPeerId server, byte[] entry) {
        return RaftClientRequest.newBuilder()
                .setClientId(client)
                .setServerId(server)
                .setGroupId(division.getMemberId().getGroupId())
                .setCallId(calls.incrementAndGet())
                .setMessage(Message.valueOf(UnsafeByteOperations.unsafeWrap(entry)))
                .setType(RaftClientRequest.writeRequestType())
                .build();
    }
}
