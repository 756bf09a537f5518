package org.chalkspace.broker.log;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.ratis.protocol.ClientId;
import org.apache.ratis.protocol.Message;
import org.apache.ratis.protocol.RaftClientAsynchronousProtocol;
import org.apache.ratis.protocol.RaftClientReply;
import org.apache.ratis.protocol.RaftClientRequest;
import org.apache.ratis.protocol.RaftPeer;
import org.apache.ratis.protocol.RaftPeerId;
import org.apache.ratis.server.RaftConfiguration;
import org.apache.ratis.server.RaftServer;
import org.apache.ratis.thirdparty.com.google.protobuf.UnsafeByteOperations;
import org.jspecify.annotations.Nullable;

/** One space's Raft group, as this node sees it. */
final class Group {
    private static final long LONGEST_SILENCE_MILLIS = 2000;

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

    /** In the order of their names. */
    List<Keeper> keepers() {
        String leader = isShared() ? leader().orElse("") : self();
        Map<String, Long> silence = new HashMap<>();
        division.getInfo()
                .getRoleInfoProto()
                .getLeaderInfo()
                .getFollowerInfoList()
                .forEach(follower ->
                        silence.put(follower.getId().getId().toStringUtf8(), follower.getLastRpcElapsedTimeMs()));
        Map<String, Long> committed = new HashMap<>();
        division.getCommitInfos()
                .forEach(info -> committed.put(info.getServer().getId().toStringUtf8(), info.getCommitIndex()));
        long newest = division.getRaftLog().getLastCommittedIndex();
        List<Keeper> keepers = new ArrayList<>();
        for (RaftPeer peer : members.all()) {
            String name = peer.getId().toString();
            boolean self = name.equals(self());
            Long silent = silence.get(name);
            Keeper.Role role = Keeper.Role.UNKNOWN;
            if (name.equals(leader)) {
                role = Keeper.Role.LEADER;
            } else if (silent != null) {
                role = silent > LONGEST_SILENCE_MILLIS ? Keeper.Role.SILENT : Keeper.Role.FOLLOWER;
            } else if (self && !leader.isEmpty()) {
                role = Keeper.Role.FOLLOWER;
            }
            Long has = silent == null ? null : committed.get(name);
            keepers.add(new Keeper(
                    name, self, role, has == null ? OptionalLong.empty() : OptionalLong.of(Math.max(0, newest - has))));
        }
        return keepers;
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
