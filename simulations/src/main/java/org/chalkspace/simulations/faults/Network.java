package org.chalkspace.simulations.faults;

import java.io.IOException;
import java.util.List;
import org.chalkspace.protocol.RefusedException;

/**
 * Cuts nodes off with nftables, on the loopback interface of a network namespace that holds nothing else. Each node runs
 * in a group of its own, which is how its outgoing packets are told from the others'.
 */
final class Network {
    private static final int FIRST_GROUP = 61_000;
    private static final String TABLE = "inet chalkspace";

    private Network() {}

    /** Only a namespace that has just been made has its loopback interface down, so no other firewall is ever touched. */
    static Network inFreshNamespace() throws IOException, InterruptedException {
        if (!Tool.run("", "ip", "link", "show", "up").isBlank()) {
            throw new RefusedException(
                    "partitions need a network namespace of their own: run the command under \"unshare --net\", as root");
        }
        Tool.run("", "ip", "link", "set", "lo", "up");
        Tool.run("", "nft", "add table " + TABLE + " { chain cut { type filter hook output priority 0; }; }");
        return new Network();
    }

    /** What a node's command starts with. */
    List<String> prefix(int node) {
        return List.of("setpriv", "--regid", String.valueOf(FIRST_GROUP + node), "--clear-groups");
    }

    /** Drops the packets to and from these ports of the node, and those that it sends to the others. */
    void isolate(int node, List<Integer> ownPorts, List<Integer> otherPorts) throws IOException, InterruptedException {
        var rules = new StringBuilder();
        for (int port : ownPorts) {
            rules.append(drop("tcp dport " + port)).append(drop("tcp sport " + port));
        }
        for (int port : otherPorts) {
            rules.append(drop("meta skgid " + (FIRST_GROUP + node) + " tcp dport " + port));
        }
        Tool.run(rules.toString(), "nft", "-f", "-");
    }

    void heal() throws IOException, InterruptedException {
        Tool.run("", "nft", "flush chain " + TABLE + " cut");
    }

    private static String drop(String packets) {
        return "add rule " + TABLE + " cut " + packets + " drop\n";
    }
}
