package org.chalkspace.broker.log;

import static java.util.Objects.requireNonNull;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.ratis.protocol.RaftPeer;
import org.apache.ratis.protocol.RaftPeerId;
import org.chalkspace.protocol.RefusedException;

/** The nodes that keep the same spaces, with the addresses of their Raft ports, and which of them this one is. */
public final class Members {
    private static final String FIRST = "n1";
    private static final int HIGHEST_PORT = 65_535;
    private static final Pattern PEER =
            Pattern.compile("(\\w[\\w.-]{0,63})=([\\w.-]+|\\[[\\p{XDigit}:.]+]):(\\d{1,5})");

    /** Even a node that is alone opens a Raft port. Nobody needs to find it. */
    public static final Members ALONE = new Members(FIRST, Map.of(FIRST, new Address("127.0.0.1", 0)));

    private record Address(String host, int port) {
        @Override
        public String toString() {
            return host + ":" + port;
        }
    }

    private final String self;
    private final SortedMap<String, Address> addresses;

    private Members(String self, Map<String, Address> addresses) {
        this.self = self;
        this.addresses = Collections.unmodifiableSortedMap(new TreeMap<>(addresses));
    }

    /** Reads {@code NAME=HOST:PORT,…}, which must name this node too. */
    public static Members parse(String self, String peers) {
        Map<String, Address> addresses = new TreeMap<>();
        for (String peer : peers.split(",", -1)) {
            Matcher parts = PEER.matcher(peer.strip());
            int port = parts.matches() ? Integer.parseInt(parts.group(3)) : 0;
            if (port == 0 || port > HIGHEST_PORT) {
                throw new RefusedException("\"" + peer + "\" is not a peer, such as n1=127.0.0.1:7001");
            }
            var address = new Address(parts.group(2), port);
            if (addresses.containsValue(address) || addresses.put(parts.group(1), address) != null) {
                throw new RefusedException("the peer " + peer.strip() + " repeats the name or address of another");
            }
        }
        if (!addresses.containsKey(self)) {
            throw new RefusedException(
                    "the node " + self + " is not among its peers, which are " + String.join(", ", addresses.keySet()));
        }
        return new Members(self, addresses);
    }

    public String self() {
        return self;
    }

    /** Where the others reach this node. */
    public String host() {
        return address(self).host();
    }

    public boolean isAlone() {
        return addresses.size() == 1;
    }

    /** Without certificates anyone who reaches a Raft port could rewrite the log. */
    public void requireLoopback() {
        addresses.forEach((name, address) -> {
            try {
                if (!InetAddress.getByName(address.host()).isLoopbackAddress()) {
                    throw new RefusedException(
                            "the peer " + name + "=" + address
                                    + " is not on loopback: nodes on several machines need a secured space, with --id DIR/NAME");
                }
            } catch (UnknownHostException e) {
                throw new RefusedException("the peer " + name + "=" + address + " has an unknown host", e);
            }
        });
    }

    int port() {
        return address(self).port();
    }

    RaftPeerId id() {
        return RaftPeerId.valueOf(self);
    }

    RaftPeer peer(String name) {
        return RaftPeer.newBuilder()
                .setId(name)
                .setAddress(address(name).toString())
                .build();
    }

    List<RaftPeer> all() {
        return addresses.keySet().stream().map(this::peer).toList();
    }

    List<RaftPeer> others() {
        return all().stream().filter(peer -> !peer.getId().equals(id())).toList();
    }

    int majority() {
        return addresses.size() / 2 + 1;
    }

    /** Only one node may start a space, or two histories could arise. */
    boolean isFounder() {
        return self.equals(addresses.containsKey(FIRST) ? FIRST : addresses.firstKey());
    }

    /**
     * How many others must say that they do not have a space before the founder starts it. A node that was alone is
     * {@code n1}, so a founder of that name cannot overlook one that is about to grow.
     */
    int witnesses() {
        return (self.equals(FIRST) ? majority() : addresses.size()) - 1;
    }

    private Address address(String name) {
        return requireNonNull(addresses.get(name));
    }
}
