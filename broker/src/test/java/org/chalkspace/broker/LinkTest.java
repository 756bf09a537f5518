package org.chalkspace.broker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.chalkspace.broker.Boards.about;
import static org.chalkspace.broker.Boards.all;
import static org.chalkspace.broker.Boards.delete;
import static org.chalkspace.broker.Boards.owners;
import static org.chalkspace.broker.Boards.put;
import static org.chalkspace.broker.Boards.putMany;
import static org.chalkspace.broker.Boards.set;
import static org.chalkspace.broker.Boards.soon;
import static org.chalkspace.broker.Boards.triple;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import org.chalkspace.protocol.Assertion;
import org.chalkspace.protocol.Attributes;
import org.chalkspace.protocol.Change;
import org.chalkspace.protocol.Client;
import org.chalkspace.protocol.Identity;
import org.chalkspace.protocol.Lineage;
import org.chalkspace.protocol.Party;
import org.chalkspace.protocol.Pattern;
import org.chalkspace.protocol.Triple;
import org.chalkspace.protocol.provenance.Basis;
import org.chalkspace.protocol.provenance.Source;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class LinkTest {
    private static final Triple FACT = triple("a", "shared", 1);
    private static final Triple LATER = triple("a", "shared", 2);

    @RegisterExtension
    final TestNode home = new TestNode(options -> options.withSpaces("home", "office"));

    @RegisterExtension
    final TestNode car = new TestNode(options -> options.withSpaces("car"));

    @Test
    void copyKeepsItsTimeAndItsNamesAreThoseOfTheTarget() {
        Client alice = home.member("alice", "family");
        alice.commit(
                put(FACT, Attributes.NONE.withAllow(Set.of("bob@car", "family")).withTtl(Duration.ofHours(1))));
        alice.commit(put(triple("a", "private", 1)));
        Assertion original = alice.read(Pattern.of(FACT)).assertions().get(0);

        link(home.admin(), car.admin());

        assertThat(car.member("bob").read(Pattern.ANY).assertions())
                .singleElement()
                .satisfies(copy -> {
                    assertThat(copy.owner()).isEqualTo(Party.of("alice@home", "family@home"));
                    assertThat(copy.allow()).containsExactly("bob", "family@home");
                    assertThat(copy.time()).isEqualTo(original.time());
                    assertThat(copy.expiry()).isEqualTo(original.expiry());
                });
        assertThat(all(car.member("alice", "family"))).isEmpty();
    }

    @Test
    void resultStaysRestrictedToThoseWhomItsSourcesAdmit() {
        Basis open = Basis.of(new Source(Party.of("alice"), Set.of("bob@car")));
        Basis closed = Basis.of(new Source(Party.of("carol"), Set.of()));
        home.steward("kp").commit(put(FACT, Attributes.NONE.withLineage(Lineage.of(Set.of(open, closed), List.of()))));

        link(home.admin(), car.admin());

        assertThat(contributors(car.admin())).containsExactly("alice@home", "carol@home");
        assertThat(contributors(car.member("bob"))).containsExactly("alice@home");
        assertThat(all(car.member("carol"))).isEmpty();
        assertThat(all(home.member("bob"))).isEmpty();
    }

    @Test
    void linksInEveryDirectionNeitherLoopNorHoldADeletedFactUp() {
        List<Client> spaces =
                List.of(home.admin(), car.admin(), home.connect(home.node().url("office"), Identity.ADMIN));
        spaces.forEach(from -> spaces.stream().filter(to -> !to.equals(from)).forEach(to -> link(from, to)));
        Client alice = home.member("alice");

        alice.commit(put(FACT));
        soon().untilAsserted(() -> assertThat(spaces.stream().map(space -> owners(space, FACT)))
                .containsExactly(
                        List.of("alice"), List.of("alice@home", "alice@home"), List.of("alice@home", "alice@home")));
        alice.commit(delete(FACT));

        soon().untilAsserted(() ->
                assertThat(spaces).allSatisfy(space -> assertThat(all(space)).isEmpty()));
        assertThat(alice.sync()).isEqualTo(2);
    }

    @Test
    void linkCatchesUpAfterItOrEitherNodeWasDown() throws IOException {
        Client source = home.admin();
        Client target = car.admin();
        source.commit(put(FACT));
        link(source, target).close();
        link(source, target).close();
        assertThat(target.sync()).isOne();

        source.commit(set(LATER));
        link(source, target);
        assertThat(all(target)).containsExactly(LATER);

        car.stop();
        source.commit(put(FACT));
        car.wipe();
        soon().untilAsserted(() -> assertThat(all(target)).containsExactlyInAnyOrder(FACT, LATER));

        home.restart();
        source.commit(delete(LATER));
        soon().untilAsserted(() -> assertThat(all(target)).containsExactly(FACT));
        assertThatThrownBy(() -> link(source, source)).hasMessageContaining("to itself");
    }

    @Test
    void largeTransactionArrivesAsOne() {
        var mirror = new Mirror(car.admin(), Set.of(Pattern.ANY));
        link(home.admin(), car.admin());

        home.admin().commit(putMany("shared", 10_000));

        soon().until(() -> !mirror.changes().isEmpty());
        assertThat(mirror.changes()).extracting(Change::size).containsExactly(10_000);
    }

    private static Set<String> contributors(Client reader) {
        return reader.read(Pattern.ANY).assertions().get(0).lineage().contributors();
    }

    private Link link(Client from, Client to) {
        return car.closeLater(Link.start(from, to, about("shared")));
    }
}
