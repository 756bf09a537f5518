package org.chalkspace.broker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.chalkspace.broker.Boards.about;
import static org.chalkspace.broker.Boards.all;
import static org.chalkspace.broker.Boards.owners;
import static org.chalkspace.broker.Boards.put;
import static org.chalkspace.broker.Boards.putMany;
import static org.chalkspace.broker.Boards.set;
import static org.chalkspace.broker.Boards.soon;
import static org.chalkspace.broker.Boards.triple;
import static org.chalkspace.broker.Boards.triples;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.SocketTimeoutException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import org.chalkspace.protocol.Attributes;
import org.chalkspace.protocol.Client;
import org.chalkspace.protocol.Guard;
import org.chalkspace.protocol.Identity;
import org.chalkspace.protocol.Outcome;
import org.chalkspace.protocol.Party;
import org.chalkspace.protocol.Pattern;
import org.chalkspace.protocol.Snapshot;
import org.chalkspace.protocol.Transaction;
import org.chalkspace.protocol.UnreachableException;
import org.chalkspace.protocol.identity.Authority;
import org.chalkspace.protocol.identity.Grant;
import org.chalkspace.testing.Finished;
import org.chalkspace.testing.OutsideProgram;
import org.chalkspace.testing.Running;
import org.chalkspace.testing.Thorough;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ClusterTest {
    @TempDir
    Path folder;

    @Test
    void anyNodeTakesWritesAndReadsThoseOfTheOthers() {
        try (var cluster = new TestCluster(folder)) {
            cluster.start("n1", "n2", "n3");
            List<Client> clients = List.of(cluster.admin("n1"), cluster.admin("n2"), cluster.admin("n3"));
            for (int i = 0; i < 9; i++) {
                clients.get(i % 3).commit(put(triple("a", "n", i)));
                assertThat(all(clients.get((i + 1) % 3))).contains(triple("a", "n", i));
            }

            // Each of these takes several log entries, which interleave.
            List<CompletableFuture<Outcome>> large = clients.stream()
                    .map(client -> client.submit(Transaction.builder()
                            .put(cluster.text("big" + clients.indexOf(client), 3 << 20))
                            .build()))
                    .toList();
            large.forEach(outcome -> assertThat(outcome.join()).isInstanceOf(Outcome.Committed.class));
            assertThat(clients.get(1).sync()).isEqualTo(12);
        }
    }

    @Test
    void followersServePlainDevicesAndHoldWritesBackForAKpsTurn() {
        try (var cluster = new TestCluster(folder)) {
            cluster.start("n1", "n2", "n3");
            List<String> nodes = cluster.leaderFirst();
            Client kp = cluster.connect(Identity.steward(Party.of("kp")), nodes.get(0));
            Client device = cluster.connect(Identity.member(Party.of("device")), nodes.get(1));
            device.commit(set(triple("c", "count", 1)));
            assertThat(kp.commit(step(0))).isEqualTo(new Outcome.Stale(1, false));
            assertThat(kp.commit(step(0))).isEqualTo(new Outcome.Stale(1, true));

            // Once this has come back, the follower knows of the turn.
            device.sync();
            CompletableFuture<Outcome> reading = device.submit(set(triple("c", "count", 2)));
            device.sync();

            assertThat(kp.commit(step(1))).isEqualTo(new Outcome.Committed(2, 1, 0));
            assertThat(reading.join()).isEqualTo(new Outcome.Committed(3, 1, 1));
            plainDeviceIsHeard(cluster.port(nodes.get(1)), cluster.port(nodes.get(2)));
            assertThat(owners(kp, triples("dev:lamp prop:on true .").get(0))).containsExactly("lamp");
        }
    }

    private static Transaction step(long read) {
        return Transaction.builder()
                .guard(new Guard(read, about("count"), Duration.ofMinutes(1)))
                .put(triple("c", "result", 9))
                .build();
    }

    /** It writes until the reader, which says nothing when it has subscribed, has heard it. */
    private static void plainDeviceIsHeard(int writersPort, int readersPort) {
        try (Running reader = OutsideProgram.require("mosquitto_sub")
                .start("-h", "127.0.0.1", "-p", "" + readersPort, "-t", "chalk/main/changes")) {
            soon().until(() -> {
                String message = "dev:lamp prop:on true ; prop:time " + System.nanoTime() + " .";
                Finished sent = OutsideProgram.require("mosquitto_pub")
                        .run(
                                message,
                                "-h",
                                "127.0.0.1",
                                "-p",
                                "" + writersPort,
                                "-u",
                                "lamp",
                                "-q",
                                "1",
                                "-t",
                                "chalk/main/set",
                                "-s");
                return sent.status() == 0
                        && reader.out().contains("A <urn:chalkspace:dev:lamp> <urn:chalkspace:prop:time>");
            });
        }
    }

    @Test
    void leaseAndTimeToLiveOutlastTheLeaderAndNoWriteOutlastsTheMajority() {
        try (var cluster = new TestCluster(folder)) {
            cluster.start("n1", "n2", "n3");
            Client kp = cluster.connect(Identity.steward(Party.of("kp")), "n2", "n3", "n1");
            List<Long> tokens = new CopyOnWriteArrayList<>();
            kp.lease(Duration.ofSeconds(30), Boards.tokensTo(tokens));
            soon().until(() -> !tokens.isEmpty());
            kp.commit(Transaction.builder()
                    .underLease(tokens.get(0))
                    .hold(triple("a", "held", 1), Attributes.NONE)
                    .put(triple("a", "brief", 1), Attributes.NONE.withTtl(Duration.ofSeconds(1)))
                    .build());

            String leader = kp.status().leader();
            cluster.stop(leader);

            soon().untilAsserted(() -> assertThat(all(kp)).containsExactly(triple("a", "held", 1)));
            String successor = kp.status().leader();
            assertThat(successor).isNotEqualTo(leader);
            assertThat(tokens).hasSize(1);

            try (Client hasty = Client.connect(cluster.url("n1", "n2", "n3"), Identity.ADMIN, Duration.ofMillis(100))) {
                cluster.stop(successor);
                assertThatThrownBy(() -> hasty.commit(put(triple("a", "n", 1))))
                        .isInstanceOf(UnreachableException.class)
                        .hasMessageContainingAll("majority", "unknown");
            }
        }
    }

    /** Left to gRPC's growing pauses, it would call about twenty times before the test's patience ends. */
    @Test
    @Thorough
    void candidateKeepsDiallingAMemberThatIsAway() throws IOException {
        try (var cluster = new TestCluster(folder)) {
            cluster.start("n1", "n2", "n3");
            List<String> nodes = cluster.leaderFirst();
            cluster.stop(nodes.get(0), nodes.get(1));
            var calls = new AtomicInteger();

            try (var away = new ServerSocket(cluster.raftPort(nodes.get(1)), 0, InetAddress.getLoopbackAddress())) {
                away.setSoTimeout(1000);
                soon().ignoreException(SocketTimeoutException.class).until(() -> {
                    away.accept().close();
                    return calls.incrementAndGet() == 30;
                });
            }
        }
    }

    @Test
    void loneNodeGrowsToThreeAndItsMembersAreWipedAndReplaced() throws IOException {
        try (var cluster = new TestCluster(folder)) {
            Snapshot before;
            try (Node alone = Node.start(cluster.options("n1"));
                    Client client = Client.connect(alone.url(), Identity.ADMIN)) {
                for (int i = 0; i < 60; i++) {
                    client.commit(putMany("p" + i, 200));
                }
                before = client.read(Pattern.ANY);
            }
            cluster.start("n2", "n3", "n1");
            assertThat(cluster.admin("n3").read(Pattern.ANY)).isEqualTo(before);

            cluster.wipe("n1");
            cluster.start("n1");
            assertThat(cluster.admin("n1").read(Pattern.ANY)).isEqualTo(before);

            cluster.stop("n3", "n1", "n2");
            cluster.list("n1", "n2", "n4");
            cluster.start("n1", "n2", "n4");
            cluster.stop("n2");
            assertThat(cluster.admin("n4", "n1").read(Pattern.ANY)).isEqualTo(before);

            assertThatThrownBy(() -> Node.start(cluster.options("n2"))).hasMessageContaining("--node n2 and --peers");
        }
    }

    @Test
    void securedNodesReplicateSignedWrites() throws IOException {
        Authority authority = Authority.create(folder, Clock.systemUTC());
        authority.issue(Grant.steward(Party.of("node")));
        authority.issue(Grant.member(Party.of("alice")));
        Identity node = Identity.read(folder.resolve("node"));
        Identity alice = Identity.read(folder.resolve("alice"));
        try (var cluster = new TestCluster(folder, options -> options.withIdentity(node))) {
            cluster.start("n1", "n2", "n3");

            cluster.connect(alice, "n2").commit(put(triple("a", "n", 1)));

            assertThat(all(cluster.connect(node, "n3"))).contains(triple("a", "n", 1));
        }
    }

    @Test
    void mistakenPeersAreNamed() {
        NodeOptions options = NodeOptions.inFolder(folder);

        assertThatThrownBy(() -> options.withPeers("n1", "n1=localhost")).hasMessageContaining("is not a peer");
        assertThatThrownBy(() -> options.withPeers("n1", "n1=localhost:1,n2=localhost:1"))
                .hasMessageContaining("repeats");
        assertThatThrownBy(() -> options.withPeers("n3", "n1=localhost:1,n2=localhost:2"))
                .hasMessageContaining("not among its peers");
        assertThatThrownBy(() -> Node.start(options.withPeers("n1", "n1=0.0.0.0:1")))
                .hasMessageContaining("secured");
    }
}
