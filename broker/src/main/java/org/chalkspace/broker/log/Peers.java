package org.chalkspace.broker.log;

import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.ratis.client.RaftClientRpc;
import org.apache.ratis.conf.Parameters;
import org.apache.ratis.conf.RaftProperties;
import org.apache.ratis.grpc.GrpcFactory;
import org.apache.ratis.protocol.ClientId;
import org.apache.ratis.protocol.GroupInfoReply;
import org.apache.ratis.protocol.GroupInfoRequest;
import org.apache.ratis.protocol.RaftClientReply;
import org.apache.ratis.protocol.RaftClientRequest;
import org.apache.ratis.protocol.RaftGroup;
import org.apache.ratis.protocol.RaftGroupId;
import org.apache.ratis.protocol.RaftGroupMemberId;
import org.apache.ratis.protocol.RaftPeerId;

/** This node as a client of the other members' Raft ports. It tries nothing twice. */
final class Peers implements AutoCloseable {
    private final ClientId client = ClientId.randomId();
    private final AtomicLong calls = new AtomicLong();
    private final RaftClientRpc rpc;

    Peers(Members members, RaftProperties settings, Parameters parameters) {
        rpc = new GrpcFactory(parameters).newRaftClientRpc(client, settings);
        rpc.addRaftPeers(members.others());
    }

    CompletableFuture<RaftClientReply> send(RaftClientRequest request) {
        return rpc.sendRequestAsyncUnordered(request).whenComplete((reply, failure) -> {
            if (failure != null) {
                // Reconnecting takes locks that gRPC may hold on this thread.
                var unused = CompletableFuture.runAsync(() -> reconnect(request.getServerId(), failure));
            }
        });
    }

    /** The group as a peer knows it, with no members if the peer has yet to join; or nothing if it does not answer. */
    Optional<RaftGroup> ask(RaftPeerId peer, RaftGroupId group) {
        return inquire(peer, group).map(GroupInfoReply::getGroup);
    }

    /** Whether a peer counts this node as a member, and knows of a commit after this index. */
    boolean isPast(RaftPeerId peer, RaftGroupMemberId self, long index) {
        return inquire(peer, self.getGroupId())
                .filter(info -> info.getGroup().getPeer(self.getPeerId()) != null)
                .stream()
                .flatMap(info -> info.getCommitInfos().stream())
                .anyMatch(commit -> commit.getCommitIndex() > index);
    }

    private Optional<GroupInfoReply> inquire(RaftPeerId peer, RaftGroupId group) {
        try {
            RaftClientReply reply = rpc.sendRequest(new GroupInfoRequest(client, peer, group, calls.incrementAndGet()));
            return reply.isSuccess() ? Optional.of((GroupInfoReply) reply) : Optional.empty();
        } catch (IOException | RuntimeException away) {
            reconnect(peer, away);
            return Optional.empty();
        }
    }

    /** gRPC would wait longer after each failure, up to minutes. */
    private void reconnect(RaftPeerId peer, Throwable failure) {
        rpc.handleException(peer, failure, true);
    }

    @Override
    public void close() throws IOException {
        rpc.close();
    }
}
