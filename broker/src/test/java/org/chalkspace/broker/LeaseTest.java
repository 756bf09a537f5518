package org.chalkspace.broker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chalkspace.broker.Boards.about;
import static org.chalkspace.broker.Boards.all;
import static org.chalkspace.broker.Boards.delete;
import static org.chalkspace.broker.Boards.owners;
import static org.chalkspace.broker.Boards.put;
import static org.chalkspace.broker.Boards.soon;
import static org.chalkspace.broker.Boards.triple;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.UnaryOperator;
import org.chalkspace.protocol.Assertion;
import org.chalkspace.protocol.Attributes;
import org.chalkspace.protocol.Client;
import org.chalkspace.protocol.KpReport;
import org.chalkspace.protocol.Lease;
import org.chalkspace.protocol.Outcome;
import org.chalkspace.protocol.Pattern;
import org.chalkspace.protocol.Term;
import org.chalkspace.protocol.Transaction;
import org.chalkspace.protocol.Triple;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class LeaseTest {
    private static final Duration LONG = Duration.ofMinutes(5);
    private static final Triple LIT = triple("lamp", "light", 1);

    @RegisterExtension
    final TestNode space = new TestNode();

    /** A process that seeks the lease of the KP {@code lights}, or of another name. */
    private final class Kp implements Lease.Listener {
        final Client client;
        final Lease lease;
        volatile long token;
        volatile boolean standing;
        volatile Set<Term.Iri> held;

        Kp(Duration length) {
            this("lights", length);
        }

        Kp(String name, Duration length) {
            client = space.steward(name);
            lease = client.lease(length, this);
            soon().until(() -> token != 0 || standing);
        }

        @Override
        public void acquired(long granted, Set<Term.Iri> heldPredicates) {
            held = heldPredicates;
            standing = false;
            token = granted;
        }

        @Override
        public void standingBy() {
            standing = true;
        }

        Outcome commit(UnaryOperator<Transaction.Builder> operations) {
            return client.commit(
                    operations.apply(Transaction.builder().underLease(token)).build());
        }

        Outcome hold() {
            return commit(step -> step.hold(LIT, Attributes.NONE));
        }
    }

    @Test
    void heldTriplesGoWhenTheLeaseEndsAndInsertedOnesStay() {
        var kp = new Kp(Duration.ofSeconds(1));
        Triple note = triple("lamp", "note", 1);
        kp.commit(step -> step.hold(LIT, Attributes.NONE).put(note));
        assertThat(all(kp.client)).hasSize(2);

        kp.lease.close();

        soon().untilAsserted(() -> assertThat(all(kp.client)).containsExactly(note));
        assertThat(kp.hold()).isEqualTo(new Outcome.Fenced());
        soon().until(() -> kp.client.status().kps().isEmpty());
    }

    @Test
    void restartedProcessTakesOverWithoutAnyChange() {
        var first = new Kp(LONG);
        first.hold();
        first.client.close();
        Client admin = space.admin();
        soon().until(() -> admin.status().kps().get(0).report().state().equals("disconnected"));

        var second = new Kp(LONG);

        assertThat(second.token).isGreaterThan(first.token);
        assertThat(second.held).containsExactly(LIT.predicate());
        assertThat(second.hold()).isEqualTo(new Outcome.Committed(1, 0, 0));
    }

    @Test
    void standbyTakesOverAndTheFormerHolderIsFenced() {
        var first = new Kp(LONG);
        var second = new Kp(LONG);
        assertThat(second.standing).isTrue();
        assertThat(first.client.status().kps())
                .extracting(kp -> kp.report().state())
                .containsExactly("starting", "standby");

        first.lease.close();

        soon().until(() -> second.token > first.token);
        assertThat(first.hold()).isEqualTo(new Outcome.Fenced());
        assertThat(second.hold()).isInstanceOf(Outcome.Committed.class);
    }

    @Test
    void holderKeepsItsTokenAndReportThroughARestartOfTheNode() {
        var first = new Kp(LONG);
        var second = new Kp(LONG);
        long token = first.token;
        first.hold();
        first.lease.report(new KpReport("running", List.of(), KpReport.Steps.NONE, Map.of(), List.of()));

        space.restart();
        second.client.sync();

        assertThat(first.hold()).isEqualTo(new Outcome.Committed(1, 0, 0));
        assertThat(first.token).isEqualTo(token);
        assertThat(first.client.status().kps())
                .extracting(kp -> kp.report().state())
                .containsExactly("running", "standby");
    }

    @Test
    void holdAndInsertOfOneTripleAreApartAndAKpsDeleteLeavesWhatIsHeld() {
        var lights = new Kp(LONG);
        lights.commit(step -> step.hold(LIT, Attributes.NONE).put(LIT));
        lights.commit(step -> step.release(LIT));
        assertThat(owners(lights.client, LIT)).containsExactly("lights");
        lights.hold();
        space.member("alice").commit(put(LIT));

        new Kp("cleaner", LONG).commit(step -> step.delete(LIT));

        assertThat(lights.client.read(Pattern.ANY).assertions())
                .extracting(Assertion::held)
                .containsExactly(true);
        space.admin().commit(delete(LIT));
        assertThat(all(lights.client)).isEmpty();
    }

    @Test
    void membersSeeNeitherProblemsNorRulesAndOnlyTheirOwnNotices() {
        var kp = new Kp(LONG);
        var forBob = new KpReport.Notice("bob", "your rules are in quarantine");
        var report = new KpReport(
                "running",
                List.of("conflict"),
                KpReport.Steps.NONE,
                Map.of("a.lp", "a."),
                List.of(forBob, new KpReport.Notice("eve", "no")));
        kp.lease.report(report);

        assertThat(kp.client.status().kps().get(0).report()).isEqualTo(report);
        assertThat(space.member("bob").status().kps().get(0).report())
                .isEqualTo(new KpReport("running", List.of(), KpReport.Steps.NONE, Map.of(), List.of(forBob)));
    }

    @Test
    void metricsGiveTheHoldersStepsOnceAndItsProblemsToStewards() {
        var holder = new Kp("hall \"lights\"", LONG);
        var standby = new Kp("hall \"lights\"", LONG);
        var steps = new KpReport.Steps(7, 2, Duration.ofMillis(250), Duration.ofMillis(1500));
        holder.lease.report(new KpReport("running", List.of("conflict"), steps, Map.of(), List.of()));
        assertThat(holder.client.status().kps()).hasSize(2);
        assertThat(standby.standing).isTrue();
        String labels = "{space=\"main\",kp=\"hall \\\"lights\\\"\"";
        List<String> forAll = List.of(
                "chalk_kp_state" + labels + ",state=\"running\"} 1",
                "chalk_kp_steps_total" + labels + "} 7",
                "chalk_kp_stale_steps_total" + labels + "} 2",
                "chalk_kp_step_seconds_total" + labels + "} 1.5",
                "chalk_kp_last_step_seconds" + labels + "} 0.25");

        assertThat(kpMetrics("bob")).isEqualTo(forAll);
        assertThat(kpMetrics("admin"))
                .hasSize(forAll.size() + 1)
                .containsAll(forAll)
                .contains("chalk_kp_problems" + labels + "} 1");
    }

    private List<String> kpMetrics(String reader) {
        return Http.of(space.node(), reader)
                .metrics()
                .lines()
                .filter(line -> line.startsWith("chalk_kp_"))
                .toList();
    }

    @Test
    void kpIsSettledUntilItIsSentSomethingNewer() {
        var kp = new Kp(LONG);
        var mirror = new Mirror(kp.client, about("light"));
        var report = new KpReport("running", List.of(), KpReport.Steps.NONE, Map.of(), List.of(), mirror.version());
        kp.lease.report(report);
        BooleanSupplier settled = () -> kp.client.status().kps().get(0).settled();

        kp.client.commit(put(triple("other", "thing", 1)));
        assertThat(settled.getAsBoolean()).isTrue();
        kp.client.commit(put(LIT));
        assertThat(settled.getAsBoolean()).isFalse();

        kp.lease.report(report.withProgress(KpReport.Steps.NONE, mirror.version()));
        soon().until(settled::getAsBoolean);
    }
}
