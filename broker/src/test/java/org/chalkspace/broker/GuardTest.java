package org.chalkspace.broker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chalkspace.broker.Boards.about;
import static org.chalkspace.broker.Boards.all;
import static org.chalkspace.broker.Boards.put;
import static org.chalkspace.broker.Boards.set;
import static org.chalkspace.broker.Boards.triple;

import java.time.Duration;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.chalkspace.protocol.Attributes;
import org.chalkspace.protocol.Client;
import org.chalkspace.protocol.Detail;
import org.chalkspace.protocol.Guard;
import org.chalkspace.protocol.Outcome;
import org.chalkspace.protocol.Snapshot;
import org.chalkspace.protocol.Term;
import org.chalkspace.protocol.Transaction;
import org.chalkspace.protocol.Triple;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class GuardTest {
    private static final Duration LONG = Duration.ofMinutes(1);

    @RegisterExtension
    final TestNode space = new TestNode();

    @Test
    void onlyAMatchingChangeThatTheCallerMayReadMakesItStale() {
        Client alice = space.member("alice");
        Client bob = space.member("bob");
        Transaction guarded =
                Transaction.builder().guard(new Guard(0, about("count"))).build();
        bob.commit(put(triple("c", "other", 1)));
        bob.commit(put(triple("c", "count", 1), Attributes.NONE.withAllow(Set.of())));
        assertThat(alice.commit(guarded)).isInstanceOf(Outcome.Committed.class);

        bob.commit(put(triple("c", "count", 2)));

        assertThat(alice.commit(guarded)).isEqualTo(new Outcome.Stale(3, false));
        assertThat(alice.commit(
                        Transaction.builder().guard(new Guard(4, Set.of())).build()))
                .isInstanceOf(Outcome.Stale.class);
    }

    @Test
    void afterTwoRefusalsMatchingWritesWaitForTheKp() {
        Client kp = space.steward("kp");
        Client device = space.member("device");
        device.commit(set(triple("c", "count", 1)));
        assertThat(kp.commit(step(0, 9))).isEqualTo(new Outcome.Stale(1, false));
        assertThat(kp.commit(step(0, 9))).isEqualTo(new Outcome.Stale(1, true));

        CompletableFuture<Outcome> reading = device.submit(set(triple("c", "count", 2)));
        device.sync();
        space.admin().commit(put(triple("c", "other", 1)));

        assertThat(kp.commit(step(1, 9))).isEqualTo(new Outcome.Committed(3, 1, 0));
        assertThat(reading.join()).isEqualTo(new Outcome.Committed(4, 1, 1));
    }

    @Test
    void writersThatEachAddOneLoseNoUpdate() {
        Client admin = space.admin();
        admin.commit(put(triple("c", "count", 0)));

        Stream.of("a", "b", "c")
                .map(space::steward)
                .map(kp -> CompletableFuture.runAsync(() -> addOne(kp, 30), task -> new Thread(task).start()))
                .toList()
                .forEach(CompletableFuture::join);

        assertThat(all(admin)).containsExactly(triple("c", "count", 90));
    }

    private static void addOne(Client kp, int times) {
        int done = 0;
        while (done < times) {
            Snapshot read = kp.read(about("count"), Detail.SUMMARY);
            Triple old = read.assertions().get(0).triple();
            Transaction step = Transaction.builder()
                    .guard(new Guard(read.version(), about("count"), LONG))
                    .delete(old)
                    .put(triple("c", "count", Long.parseLong(((Term.Literal) old.object()).text()) + 1))
                    .build();
            done += kp.commit(step) instanceof Outcome.Committed ? 1 : 0;
        }
    }

    private static Transaction step(long read, long result) {
        return Transaction.builder()
                .guard(new Guard(read, about("count"), LONG))
                .put(triple("c", "result", result))
                .build();
    }
}
