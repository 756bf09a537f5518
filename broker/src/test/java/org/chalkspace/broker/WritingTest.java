package org.chalkspace.broker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.chalkspace.broker.Boards.all;
import static org.chalkspace.broker.Boards.delete;
import static org.chalkspace.broker.Boards.owners;
import static org.chalkspace.broker.Boards.put;
import static org.chalkspace.broker.Boards.set;
import static org.chalkspace.broker.Boards.soon;
import static org.chalkspace.broker.Boards.triple;
import static org.chalkspace.broker.Boards.triples;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.chalkspace.protocol.Assertion;
import org.chalkspace.protocol.Attributes;
import org.chalkspace.protocol.Client;
import org.chalkspace.protocol.Identity;
import org.chalkspace.protocol.Operation;
import org.chalkspace.protocol.Outcome;
import org.chalkspace.protocol.Party;
import org.chalkspace.protocol.Pattern;
import org.chalkspace.protocol.Prefixes;
import org.chalkspace.protocol.RefusedException;
import org.chalkspace.protocol.Transaction;
import org.chalkspace.protocol.Triple;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class WritingTest {
    private static final Triple WARM = triple("kitchen", "temp", 21);
    private static final Triple HOT = triple("kitchen", "temp", 30);

    @RegisterExtension
    final TestNode space = new TestNode(options -> options.withSpaces("home", "car"));

    @Test
    void tripleStaysWhileAnotherOwnerAssertsIt() {
        Client alice = space.member("alice");
        alice.commit(put(WARM));
        space.member("bob").commit(put(WARM));

        assertThat(alice.commit(delete(WARM))).isEqualTo(new Outcome.Committed(3, 0, 1));
        assertThat(owners(alice, WARM)).containsExactly("bob");

        alice.commit(put(WARM));
        assertThat(space.admin().commit(delete(WARM))).isEqualTo(new Outcome.Committed(5, 0, 2));
    }

    @Test
    void transactionWithoutNetEffectLeavesTheVersion() {
        Client alice = space.member("alice");
        alice.commit(put(WARM));

        Outcome outcome = alice.commit(Transaction.builder()
                .delete(WARM)
                .put(WARM)
                .put(HOT)
                .delete(HOT)
                .build());

        assertThat(outcome).isEqualTo(new Outcome.Committed(1, 0, 0));
    }

    @Test
    void setReplacesOnlyTheCallersValuesAndRenewsThoseThatStay() {
        Client admin = space.admin();
        Triple mild = triple("kitchen", "temp", 18);
        space.member("bob").commit(put(WARM));
        admin.commit(Transaction.builder().put(WARM).put(HOT).build());
        Instant before = admin.read(Pattern.of(HOT)).assertions().get(0).time();
        space.skip(Duration.ofMinutes(1));

        admin.commit(Transaction.builder().set(HOT).set(mild).build());

        assertThat(all(admin)).containsExactlyInAnyOrder(WARM, HOT, mild);
        assertThat(owners(admin, WARM)).containsExactly("bob");
        assertThat(admin.read(Pattern.of(HOT)).assertions().get(0).time()).isAfter(before.plusSeconds(50));
    }

    @Test
    void refusedTransactionAppliesNoneOfItsOperations() {
        Client alice = space.member("alice");
        space.member("bob").commit(put(WARM));
        var forged =
                new Assertion(HOT, Party.of("bob"), Instant.EPOCH, false, null, null, null, null, List.of("car/1"));

        for (Operation forbidden : List.of(
                new Operation.Remove(Assertion.Key.of(WARM, "bob")),
                new Operation.Copy(forged),
                new Operation.Hold(HOT, Attributes.NONE))) {
            assertThat(alice.commit(
                            Transaction.builder().put(HOT).add(forbidden).build()))
                    .isInstanceOf(Outcome.Refused.class);
        }
        assertThat(all(alice)).containsExactly(WARM);
    }

    @Test
    void assertionGoesWhenItsTimeToLiveRunsOutEvenAcrossARestart() {
        Client alice = space.member("alice");
        Attributes hour = Attributes.NONE.withTtl(Duration.ofHours(1));
        alice.commit(Transaction.builder().put(WARM, hour).put(HOT, hour).build());
        alice.commit(put(HOT));
        space.restart();
        assertThat(all(alice)).hasSize(2);

        space.skip(Duration.ofHours(2));

        soon().untilAsserted(() -> assertThat(all(alice)).containsExactly(HOT));
    }

    @Test
    void restrictedAssertionReachesOnlyItsOwnerThoseItAdmitsAndStewards() {
        Client alice = space.member("alice");
        Client eve = space.member("eve", "guest");
        var eveSees = new Mirror(eve, Set.of(Pattern.ANY));
        alice.commit(put(WARM));

        alice.commit(put(WARM, Attributes.NONE.withAllow(Set.of("bob", "family"))));
        alice.commit(put(HOT, Attributes.NONE.withAllow(Set.of())));

        assertThat(all(eve)).isEmpty();
        assertThat(eveSees.triples()).isEmpty();
        assertThat(eveSees.changes()).hasSize(2);
        assertThat(all(space.member("bob"))).containsExactly(WARM);
        assertThat(all(space.member("carol", "family"))).containsExactly(WARM);
        assertThat(all(alice)).hasSize(2);
        assertThat(all(space.admin())).hasSize(2);
    }

    @Test
    void termsComeBackAsWritten() {
        Client admin = space.admin();
        List<Triple> written =
                triples("_:x ex:p '021'^^xsd:int, 21.0, 21, 'hei'@fi, '😀\\n\\u0000', '', _:x, <relative> .");
        Transaction.Builder builder = Transaction.builder();
        written.forEach(builder::put);
        admin.commit(builder.build());

        space.restart();

        assertThat(all(admin)).hasSize(8).containsExactlyInAnyOrderElementsOf(written);
    }

    @Test
    void spacesAreApartAndAnUnknownOneIsRefusedByName() {
        space.admin().commit(put(WARM));

        assertThat(all(space.connect(space.node().url("car"), Identity.ADMIN))).isEmpty();
        assertThatThrownBy(() -> space.connect(space.node().url("boat"), Identity.ADMIN))
                .isInstanceOf(RefusedException.class)
                .hasMessageContainingAll("boat", "car, home");
    }

    @Test
    void firstDeclarationOfAPrefixStands() {
        Client admin = space.admin();
        admin.commit(Transaction.builder()
                .prefix("ex", Boards.EX)
                .prefix("no good", "urn:x:")
                .build());
        admin.commit(Transaction.builder()
                .prefix("ex", "urn:other:")
                .prefix("rdf", "urn:other:")
                .build());

        assertThat(admin.prefixes().namespaces())
                .isEqualTo(Prefixes.BUILT_IN.with(Map.of("ex", Boards.EX)).namespaces());
    }

    @Test
    void pipelinedTransactionsApplyOnceEachAndInOrderThroughARestart() {
        Client alice = space.member("alice");
        List<CompletableFuture<Outcome>> outcomes = IntStream.range(0, 3000)
                .mapToObj(i -> alice.submit(set(triple("c", "n", i))))
                .toList();
        outcomes.get(100).join();

        space.restart();

        for (int i = 0; i < outcomes.size(); i++) {
            assertThat(outcomes.get(i).join()).isEqualTo(new Outcome.Committed(i + 1, 1, Math.min(i, 1)));
        }
    }
}
