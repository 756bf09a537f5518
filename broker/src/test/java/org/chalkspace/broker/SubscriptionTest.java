package org.chalkspace.broker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.chalkspace.broker.Boards.about;
import static org.chalkspace.broker.Boards.ex;
import static org.chalkspace.broker.Boards.put;
import static org.chalkspace.broker.Boards.putMany;
import static org.chalkspace.broker.Boards.set;
import static org.chalkspace.broker.Boards.triple;

import java.io.IOException;
import java.util.Set;
import java.util.stream.Stream;
import org.chalkspace.protocol.Chain;
import org.chalkspace.protocol.Change;
import org.chalkspace.protocol.Client;
import org.chalkspace.protocol.Detail;
import org.chalkspace.protocol.Identity;
import org.chalkspace.protocol.Outcome;
import org.chalkspace.protocol.Pattern;
import org.chalkspace.protocol.Term;
import org.chalkspace.protocol.Transaction;
import org.chalkspace.protocol.Triple;
import org.chalkspace.protocol.UnreachableException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class SubscriptionTest {
    @RegisterExtension
    final TestNode space = new TestNode(options -> options.withLimit("operations", "30000")
            .withLimit("backlog", "1m")
            .withLimit("connections", "3")
            .withLimit("subscriptions", "2")
            .withLimit("patterns", "2")
            .withLimit("log-file", "64k"));

    @Test
    void subscriberHasSeenEverythingUpToItsOwnCommit() {
        Client client = space.admin();
        Triple both = triple("a", "p", 1);
        var mirror = new Mirror(client, Set.of(new Pattern(ex("a"), null, null), new Pattern(null, ex("p"), null)));
        var chain = new Chain(Set.of("kp"), 1, 0);

        client.commit(Transaction.builder()
                .put(both)
                .put(triple("b", "q", 1))
                .chain(chain)
                .build());
        client.commit(put(triple("b", "q", 2)));

        assertThat(mirror.version()).isEqualTo(2);
        assertThat(mirror.triples()).containsExactly(both);
        assertThat(mirror.changes()).extracting(Change::chain).containsExactly(chain);
    }

    @Test
    void changingPatternsSendsOnlyTheDifference() {
        Client client = space.admin();
        Stream.of("p", "q", "r").forEach(predicate -> client.commit(put(triple("a", predicate, 1))));
        var mirror = new Mirror(client, about("p", "q"));

        mirror.subscription.changePatterns(about("q", "r"));
        client.commit(put(triple("a", "p", 2)));

        assertThat(mirror.triples()).containsExactlyInAnyOrder(triple("a", "q", 1), triple("a", "r", 1));
        assertThat(mirror.changes()).extracting(Change::size).containsExactly(2);
    }

    @Test
    void subscriptionResumesAfterARestartAndStartsOverAfterAWipe() throws IOException {
        Client client = space.admin();
        var mirror = new Mirror(client, about("p"));
        client.commit(putMany("p", 5000));
        space.stop();
        mirror.subscription.changePatterns(about("p", "q"));
        try (Node elsewhere = Node.start(NodeOptions.inFolder(space.folder()));
                Client other = Client.connect(elsewhere.url(), Identity.ADMIN)) {
            other.commit(Transaction.builder()
                    .put(triple("missed", "p", 1))
                    .put(triple("a", "q", 1))
                    .build());
        }

        space.restart();
        client.sync();
        assertThat(mirror.triples()).hasSize(5002);
        assertThat(mirror.snapshots()).isOne();

        space.wipe();
        client.commit(put(triple("fresh", "q", 1)));
        assertThat(mirror.triples()).containsExactly(triple("fresh", "q", 1));
    }

    @Test
    void stalledReaderHoldsNobodyUpAndIsCutOffAndCatchesUpLater() {
        Client writer = space.admin();
        Client reader = space.admin();
        var mirror = new Mirror(reader, Set.of(Pattern.ANY));
        Triple last = null;

        synchronized (mirror) {
            for (int i = 0; i < 200; i++) {
                last = new Triple(ex("a"), ex("p"), Term.Literal.of(i + "x".repeat(200_000)));
                writer.commit(set(last));
            }
        }
        reader.sync();

        assertThat(mirror.triples()).containsExactly(last);
        assertThat(mirror.snapshots()).isEqualTo(2);
    }

    @Test
    void eachLimitIsRefusedByName() {
        Client client = space.admin();
        Triple huge = new Triple(ex("a"), ex("p"), Term.Literal.of("x".repeat(17 << 20)));
        space.admin();
        space.admin();

        assertThat(client.commit(putMany("p", 30_001)).toString()).contains("Refused", "30000 operations");
        assertThat(client.commit(put(huge)).toString()).contains("Refused", "16 MB");
        assertThatThrownBy(() -> client.read(about("p", "q", "r"), Detail.SUMMARY))
                .hasMessageContaining("2 patterns");
        assertThatThrownBy(space::admin)
                .isInstanceOf(UnreachableException.class)
                .hasMessageContaining("quota");
        assertThat(client.commit(putMany("p", 30_000))).isEqualTo(new Outcome.Committed(1, 30_000, 0));
    }
}
