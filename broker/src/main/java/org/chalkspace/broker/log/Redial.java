package org.chalkspace.broker.log;

import java.io.IOException;
import java.lang.reflect.Method;
import org.apache.ratis.protocol.RaftPeer;
import org.apache.ratis.server.RaftServer;
import org.apache.ratis.server.RaftServerRpcWithProxy;
import org.apache.ratis.util.PeerProxyMap;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps a node's lines to the other members ready for an election. After each failure to connect, gRPC waits longer, up to
 * two minutes, and Ratis cuts that short only on a leader. So a follower could not ask a member that had just come back for
 * its vote, and if the follower had the longer log, nobody could win.
 */
final class Redial implements Runnable {
    private static final Logger LOG = LoggerFactory.getLogger(Redial.class);

    private final Members members;
    private final PeerProxyMap<?> lines;
    private final Method resetBackoff = findReset();

    Redial(Members members, RaftServer server) {
        this.members = members;
        lines = ((RaftServerRpcWithProxy<?, ?>) server.getServerRpc()).getProxies();
    }

    /** It does nothing to a line that works. */
    @Override
    public void run() {
        for (RaftPeer peer : members.others()) {
            try {
                resetBackoff.invoke(lines.getProxy(peer.getId()));
            } catch (IOException | ReflectiveOperationException e) {
                LOG.debug("cannot dial {} again", peer, e);
            }
        }
    }

    /** The method is public, and its class is not. Ratis's API can only close a line, which all spaces share. */
    private static Method findReset() {
        try {
            Method reset = Class.forName("org.apache.ratis.grpc.server.GrpcServerProtocolClient")
                    .getMethod("resetConnectBackoff");
            reset.setAccessible(true);
            return reset;
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("this version of Ratis does not fit", e);
        }
    }
}
