package org.chalkspace.simulations.scenario;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.function.UnaryOperator;
import org.chalkspace.protocol.Change;
import org.chalkspace.protocol.Client;
import org.chalkspace.protocol.Detail;
import org.chalkspace.protocol.Envelopes;
import org.chalkspace.protocol.Identity;
import org.chalkspace.protocol.Outcome;
import org.chalkspace.protocol.Party;
import org.chalkspace.protocol.Pattern;
import org.chalkspace.protocol.RefusedException;
import org.chalkspace.protocol.Snapshot;
import org.chalkspace.protocol.SpaceUrl;
import org.chalkspace.protocol.Status;
import org.chalkspace.protocol.Subscription;
import org.chalkspace.protocol.Transaction;
import org.chalkspace.protocol.Triple;
import org.chalkspace.protocol.UnreachableException;
import org.chalkspace.protocol.seal.Envelope;
import org.chalkspace.protocol.seal.Release;
import org.chalkspace.simulations.scenario.Script.Event;
import org.chalkspace.simulations.scenario.Script.Handover;

/** One space of a scenario: its parties write to it, and the audience sees all that is not sealed. */
final class Stage implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofMinutes(2);
    private static final Duration BETWEEN_LOOKS = Duration.ofMillis(5);

    /** A KP in one of these states is not doing what its rules say, so no expectation would mean anything. */
    private static final Set<String> OUT_OF_ORDER = Set.of("failed", "refused", "looping");

    private final Client audience;
    private final int kpCount;
    private final UnaryOperator<Identity> certify;
    private final Map<Party, Client> parties = new HashMap<>();

    Stage(SpaceUrl url, int kpCount, UnaryOperator<Identity> certify) {
        this.certify = certify;
        this.kpCount = kpCount;
        audience = Client.connect(url, certify.apply(Identity.ADMIN));
        parties.put(Identity.ADMIN.party(), audience);
    }

    /** Shows each later change in the timeline. */
    void showIn(Timeline timeline, String place) {
        Set<Pattern> all = Set.of(
                Pattern.ANY, new Pattern(null, Envelope.PREDICATE, null), new Pattern(null, Release.PREDICATE, null));
        audience.subscribe(all, Detail.SUMMARY, new Subscription.Listener() {
            @Override
            public void snapshot(Snapshot firstBoard) {}

            @Override
            public void changed(Change change) {
                timeline.changed(change, place);
            }
        });
        audience.sync();
    }

    void play(Event event) {
        Client party = client(event.party());
        Transaction.Builder transaction = Transaction.builder();
        switch (event.write()) {
            case PUT -> event.shapes().forEach(shape -> transaction.put(shape.triple()));
            case SET -> event.shapes().forEach(shape -> transaction.set(shape.triple()));
            case DELETE ->
                event.shapes().forEach(shape -> matches(event.party(), shape).forEach(transaction::delete));
        }
        Transaction plain = transaction.build();
        event.sealedFor().forEach(name -> introduce(Identity.member(Party.of(name))));
        if (party.commit(
                        event.sealedFor().isEmpty()
                                ? plain
                                : Envelopes.of(party).seal(plain, event.sealedFor()))
                instanceof Outcome.Refused refused) {
            throw new RefusedException(refused.reason());
        }
    }

    void play(Handover handover) {
        introduce(handover.recipient());
        Envelopes.of(client(handover.party()))
                .release(handover.recipient().party().name());
    }

    /** Makes the key of a party known that may not have come yet. */
    private void introduce(Identity party) {
        client(party).sync();
    }

    private Client client(Identity party) {
        return parties.computeIfAbsent(party.party(), unused -> Client.connect(audience.url(), certify.apply(party)));
    }

    List<Triple> matches(Identity reader, Shape shape) {
        return client(reader).read(shape.pattern()).triples().stream()
                .filter(shape::matches)
                .toList();
    }

    /**
     * Waits until, at one moment, every KP has answered every change that it was sent, or one is out of order. Returns
     * the KPs that are.
     */
    List<Status.Kp> settle(Runnable checkProcesses) {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (true) {
            checkProcesses.run();
            List<Status.Kp> kps = audience.status().kps();
            List<Status.Kp> outOfOrder = kps.stream()
                    .filter(kp -> OUT_OF_ORDER.contains(kp.report().state()))
                    .toList();
            List<String> busy = kps.stream()
                    .filter(kp -> !kp.settled())
                    .map(Status.Kp::name)
                    .toList();
            if (!outOfOrder.isEmpty() || (kps.size() >= kpCount && busy.isEmpty())) {
                audience.sync();
                return outOfOrder;
            }
            if (System.nanoTime() - deadline > 0) {
                throw new UnreachableException(
                        "these KPs did not settle within " + PATIENCE.toSeconds() + " s: " + String.join(", ", busy));
            }
            LockSupport.parkNanos(BETWEEN_LOOKS.toNanos());
        }
    }

    List<String> problems() {
        return audience.status().kps().stream()
                .flatMap(kp -> kp.report().problems().stream())
                .toList();
    }

    @Override
    public void close() {
        parties.values().forEach(Client::close);
    }
}
