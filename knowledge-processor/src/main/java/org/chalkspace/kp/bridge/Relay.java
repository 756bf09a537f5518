package org.chalkspace.kp.bridge;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import org.chalkspace.protocol.Assertion;
import org.chalkspace.protocol.Change;
import org.chalkspace.protocol.Client;
import org.chalkspace.protocol.Outcome;
import org.chalkspace.protocol.Snapshot;
import org.chalkspace.protocol.Term;
import org.chalkspace.protocol.Transaction;
import org.chalkspace.protocol.Triple;
import org.jspecify.annotations.Nullable;

/**
 * The bridge's state, which one thread owns. Each method takes in one piece of news, and {@link #advance} then does
 * whatever the node and the broker are there for.
 */
final class Relay {
    private enum Contact {
        AWAY,
        CATCHING_UP,
        CURRENT
    }

    private final Client client;
    private final Duration staleAfter;
    private final Clock clock;
    private final Executor thread;
    private final Warnings warnings;
    private final Topics topics;
    private final Mirror mirror;
    private final Settling settling;
    private final Devices devices;
    private final Dispatcher dispatcher;
    private final Discovery discovery;

    private Contact node = Contact.CATCHING_UP;
    private boolean boardSeen;
    private boolean startedWithStaleReadings;
    private boolean pausedAfterFailure;
    private @Nullable Outlet outlet;
    private boolean replaying;
    private @Nullable Instant brokerLost;

    Relay(Client client, BridgeSettings settings, Clock clock, Executor thread, Consumer<String> log) {
        this.client = client;
        this.clock = clock;
        this.thread = thread;
        staleAfter = settings.staleAfter();
        warnings = new Warnings(log);
        topics = new Topics(settings.filters(), settings.discoveryPrefix());
        mirror = new Mirror(this::write, clock, warnings);
        var unanswered = new Unanswered(clock);
        settling = new Settling(clock);
        devices = new Devices(topics, mirror, unanswered, settling, clock, warnings);
        dispatcher = new Dispatcher(topics, new Receipts(this::write, name()), unanswered, clock, thread, warnings);
        discovery =
                new Discovery(settings, client.identity().party(), client.url().space(), thread, warnings);
    }

    private String name() {
        return client.identity().party().name();
    }

    Uplink.Interests interests() {
        List<Filter> optional = new ArrayList<>(topics.companions());
        optional.add(discovery.ownConfigs());
        return new Uplink.Interests(topics.filters(), optional, discovery.availabilityTopic());
    }

    void snapshot(Snapshot snapshot) {
        List<Assertion> own =
                snapshot.assertions().stream().filter(this::isOwnValue).toList();
        if (boardSeen) {
            Set<Triple> onBoard = new HashSet<>();
            own.forEach(assertion -> onBoard.add(assertion.triple()));
            mirror.restore(onBoard::contains);
        } else {
            adopt(own);
        }
        boardSeen = true;
        dispatcher.reset(snapshot);
        discovery.reset(snapshot);
        caughtUp();
    }

    private boolean isOwnValue(Assertion assertion) {
        Term.Iri predicate = assertion.triple().predicate();
        return assertion.key().equals(Assertion.Key.of(assertion.triple(), name()))
                && (Vocabulary.isProperty(predicate) || predicate.equals(Vocabulary.AVAILABILITY))
                && Vocabulary.topicOf(assertion.triple().subject())
                        .filter(topics::isDevice)
                        .map(Vocabulary::device)
                        .equals(Optional.of(assertion.triple().subject()));
    }

    /** Nothing records when the last bridge stopped, but it was not before its last write. */
    private void adopt(List<Assertion> own) {
        for (Assertion assertion : own) {
            Triple triple = assertion.triple();
            mirror.adopt(Vocabulary.topicOf(triple.subject()).orElseThrow(), triple.predicate(), triple.object());
        }
        if (own.stream().map(Assertion::time).allMatch(this::isLongAgo)) {
            startedWithStaleReadings = !own.isEmpty();
            devices.loseAll();
        }
    }

    private boolean isLongAgo(Instant time) {
        return Duration.between(time, clock.instant()).compareTo(staleAfter) > 0;
    }

    void changed(Change change) {
        dispatcher.apply(change, node != Contact.CURRENT);
        discovery.apply(change);
    }

    void nodeLost() {
        node = Contact.AWAY;
    }

    /** What was missed comes before the outcome of a write, even an empty one. */
    void nodeBack() {
        node = Contact.CATCHING_UP;
        write(Transaction.builder().build(), outcome -> {
            if (node == Contact.CATCHING_UP && boardSeen) {
                caughtUp();
            }
        });
    }

    private void caughtUp() {
        node = Contact.CURRENT;
        dispatcher.tidy();
    }

    /** Retained messages come in any order, so the board is told only their sum. */
    void brokerConnecting() {
        replaying = true;
        devices.connecting();
        discovery.connecting();
    }

    void received(Message message) {
        devices.receive(message);
        discovery.receive(message);
    }

    void brokerConnected(Outlet connection) {
        outlet = connection;
        replaying = false;
        brokerLost = null;
        devices.connected();
        if (startedWithStaleReadings) {
            startedWithStaleReadings = false;
            settling.staleReadingsDropped();
        }
    }

    void brokerLost(Instant time) {
        outlet = null;
        replaying = false;
        if (brokerLost == null) {
            brokerLost = time;
        }
    }

    /** Called a few times a second. */
    void tick() {
        pausedAfterFailure = false;
        if (brokerLost != null && !replaying && isLongAgo(brokerLost)) {
            devices.loseAll();
        }
    }

    void advance() {
        if (node == Contact.CURRENT && !replaying && !pausedAfterFailure && (outlet != null || brokerLost != null)) {
            mirror.flush();
        }
        if (outlet != null && outlet.isOpen()) {
            if (node == Contact.CURRENT) {
                dispatcher.dispatch(outlet, devices::isOutOfReach, settling::delays);
            }
            discovery.flush(outlet, node == Contact.CURRENT ? Availability.ONLINE : Availability.OFFLINE);
        }
    }

    /** Whether both sides are there, and the board has all that the broker has told. */
    boolean isCurrent() {
        return node == Contact.CURRENT && outlet != null && (mirror.isWritten() || pausedAfterFailure);
    }

    private void write(Transaction transaction, Consumer<Optional<Outcome>> then) {
        var unused = client.submit(transaction)
                .handle((outcome, unknown) -> Optional.ofNullable(outcome))
                .thenAccept(outcome -> thread.execute(() -> {
                    if (outcome.orElse(null) instanceof Outcome.Refused refused) {
                        warnings.warn("the node refuses a write: " + refused.reason());
                    }
                    pausedAfterFailure |= outcome.isEmpty() || outcome.get() instanceof Outcome.Refused;
                    then.accept(outcome);
                }));
    }
}
