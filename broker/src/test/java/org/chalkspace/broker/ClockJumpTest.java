package org.chalkspace.broker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chalkspace.broker.Boards.all;
import static org.chalkspace.broker.Boards.put;
import static org.chalkspace.broker.Boards.soon;
import static org.chalkspace.broker.Boards.triple;

import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicReference;
import org.chalkspace.broker.space.Clocks;
import org.chalkspace.protocol.Attributes;
import org.chalkspace.protocol.Client;
import org.chalkspace.protocol.Identity;
import org.chalkspace.protocol.Party;
import org.chalkspace.protocol.Transaction;
import org.chalkspace.protocol.Triple;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The test sets the time of day, and lets time pass, each without the other. */
class ClockJumpTest {
    private static final Triple HOUR = triple("a", "hour", 1);
    private static final Triple HELD = triple("a", "held", 1);

    private final AtomicReference<Instant> timeOfDay = new AtomicReference<>(Instant.now());
    private final AtomicReference<Instant> steady = new AtomicReference<>(Instant.EPOCH);
    private final Clocks clocks = new Clocks(timeOfDay::get, steady::get);
    private final List<Long> tokens = new CopyOnWriteArrayList<>();

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(ints = {400, -400})
    void jumpEndsNoLeaseAndNoTimeToLiveEarlyOrLate(int days) {
        try (Node node = Node.start(NodeOptions.inFolder(folder).withClocks(clocks));
                Client kp = Client.connect(node.url(), Identity.steward(Party.of("kp")))) {
            holdAndPutForAnHour(kp);

            jump(Duration.ofDays(days));

            assertThat(after(Duration.ofMinutes(59), kp)).containsExactlyInAnyOrder(HOUR, HELD);
            assertThat(after(Duration.ofMinutes(1), kp)).containsExactly(HELD);
            assertThat(tokens).hasSize(1);
        }
    }

    @Test
    void clockThatIsFarBehindAtAStartAddsOneLifetimeAtMost() {
        NodeOptions options = NodeOptions.inFolder(folder).withClocks(clocks);
        try (Node node = Node.start(options);
                Client client = Client.connect(node.url(), Identity.ADMIN)) {
            client.commit(put(HOUR, Attributes.NONE.withTtl(Duration.ofHours(1))));
        }
        jump(Duration.ofDays(-400));

        try (Node node = Node.start(options);
                Client client = Client.connect(node.url(), Identity.ADMIN)) {
            assertThat(after(Duration.ofMinutes(59), client)).containsExactly(HOUR);
            assertThat(after(Duration.ofMinutes(1), client)).isEmpty();
        }
    }

    @Test
    void nodeThatCameBackAfterAJumpTakesOverWithTheTimeThatIsLeft() {
        try (var cluster = new TestCluster(folder, options -> options.withClocks(clocks))) {
            cluster.start("n1", "n2", "n3");
            Client kp = cluster.connect(Identity.steward(Party.of("kp")), "n1", "n2", "n3");
            holdAndPutForAnHour(kp);
            assertThat(after(Duration.ofMinutes(30), kp)).contains(HOUR);
            List<String> nodes = cluster.leaderFirst();

            cluster.stop(nodes.get(1));
            jump(Duration.ofDays(400));
            cluster.start(nodes.get(1));
            // The third misses an entry, so only the second can succeed the first.
            kp.sync();
            cluster.stop(nodes.get(2));
            kp.sync();
            cluster.stop(nodes.get(0));
            cluster.start(nodes.get(2));

            assertThat(after(Duration.ofMinutes(29), kp)).containsExactlyInAnyOrder(HOUR, HELD);
            assertThat(after(Duration.ofMinutes(1), kp)).containsExactly(HELD);
            assertThat(tokens).hasSize(1);
        }
    }

    private void holdAndPutForAnHour(Client kp) {
        kp.lease(Duration.ofMinutes(2), Boards.tokensTo(tokens));
        soon().until(() -> !tokens.isEmpty());
        kp.commit(Transaction.builder()
                .underLease(tokens.get(0))
                .hold(HELD, Attributes.NONE)
                .put(HOUR, Attributes.NONE.withTtl(Duration.ofHours(1)))
                .build());
    }

    private void jump(Duration by) {
        timeOfDay.updateAndGet(time -> time.plus(by));
    }

    /** The board once this much time has passed. A triple that lives half as long shows when the node has noticed. */
    private Set<Triple> after(Duration time, Client client) {
        Triple canary = triple("canary", "lives", time.toSeconds());
        client.commit(put(canary, Attributes.NONE.withTtl(time.dividedBy(2))));
        // The leader must have started its timer too.
        client.status();
        jump(time);
        steady.updateAndGet(now -> now.plus(time));
        return soon().until(() -> all(client), board -> !board.contains(canary));
    }
}
