package org.chalkspace.broker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.chalkspace.broker.Boards.all;
import static org.chalkspace.broker.Boards.put;
import static org.chalkspace.broker.Boards.putMany;
import static org.chalkspace.broker.Boards.soon;
import static org.chalkspace.broker.Boards.triple;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.chalkspace.protocol.Attributes;
import org.chalkspace.protocol.Client;
import org.chalkspace.protocol.Identity;
import org.chalkspace.protocol.Lease;
import org.chalkspace.protocol.Outcome;
import org.chalkspace.protocol.Party;
import org.chalkspace.protocol.Pattern;
import org.chalkspace.protocol.Snapshot;
import org.chalkspace.protocol.Term;
import org.chalkspace.protocol.Transaction;
import org.chalkspace.protocol.UnreachableException;
import org.chalkspace.protocol.identity.Authority;
import org.chalkspace.protocol.identity.Grant;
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
    void leaseAndTimeToLiveOutlastTheLeaderAndNoWriteOutlastsTheMajority() {
        try (var cluster = new TestCluster(folder)) {
            cluster.start("n1", "n2", "n3");
            Client kp = cluster.connect(Identity.steward(Party.of("kp")), "n2", "n3", "n1");
            List<Long> tokens = new CopyOnWriteArrayList<>();
            kp.lease(Duration.ofSeconds(30), new Lease.Listener() {
                @Override
                public void acquired(long token, Set<Term.Iri> heldPredicates) {
                    tokens.add(token);
                }

                @Override
                public void standingBy() {
                    tokens.add(0L);
                }
            });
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
