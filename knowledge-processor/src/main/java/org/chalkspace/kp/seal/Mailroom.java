package org.chalkspace.kp.seal;

import static java.util.stream.Collectors.toSet;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.chalkspace.kp.observe.Observer;
import org.chalkspace.kp.observe.Replica;
import org.chalkspace.kp.rdf.Fact;
import org.chalkspace.protocol.Assertion;
import org.chalkspace.protocol.Change;
import org.chalkspace.protocol.Client;
import org.chalkspace.protocol.Party;
import org.chalkspace.protocol.Pattern;
import org.chalkspace.protocol.Snapshot;
import org.chalkspace.protocol.identity.Directory;
import org.chalkspace.protocol.seal.Envelope;
import org.chalkspace.protocol.seal.Sealer;
import org.chalkspace.protocol.secured.SecuredClient;
import org.jspecify.annotations.Nullable;

/**
 * Stands between a KP's subscription and its replica. It marks what came out of envelopes, and keeps to itself the
 * envelopes and certificates, which are no facts for rules. In an open space it does nothing.
 */
public final class Mailroom implements Observer.Sieve {
    /** Hears what the mailroom learns. */
    public interface Listener {
        /** One of the KP's envelopes for this fact has come or gone. This may be called in the midst of a plan. */
        void resultChanged(Fact fact);

        /** A certificate has come, or has been revoked. */
        void keysChanged();
    }

    private final @Nullable Secured secured;
    private final Party owner;
    private final Listener listener;

    /** What only a secured space has. */
    record Secured(Directory directory, Sealer sealer, Outbox outbox) {}

    public Mailroom(Client client, Replica replica, Listener listener) {
        this.listener = listener;
        owner = client.identity().party();
        BiConsumer<Fact, List<Assertion>> changed = (fact, held) -> {
            replica.holdUnderSeal(fact, held.stream().map(Secrecy::marked).toList());
            listener.resultChanged(fact);
        };
        secured = client instanceof SecuredClient keys
                ? new Secured(keys.directory(), keys.sealer(), new Outbox(keys.sealer(), changed))
                : null;
    }

    /** What the KP must watch, whatever its rules. */
    public Set<Pattern> patterns() {
        return secured == null
                ? Set.of()
                : Stream.concat(Directory.PATTERNS.stream(), Stream.of(new Pattern(null, Envelope.PREDICATE, null)))
                        .collect(toSet());
    }

    @Nullable
    Secured secured() {
        return secured;
    }

    Party owner() {
        return owner;
    }

    @Override
    public Snapshot sift(Snapshot snapshot) {
        if (secured == null) {
            return snapshot;
        }
        secured.outbox.retain(snapshot.assertions().stream()
                .filter(this::isOwnEnvelope)
                .map(Assertion::key)
                .collect(toSet()));
        return new Snapshot(snapshot.version(), admit(snapshot.assertions(), secured));
    }

    @Override
    public Change sift(Change change) {
        if (secured == null) {
            return change;
        }
        change.removed().stream().filter(this::isOwnEnvelope).forEach(gone -> secured.outbox.remove(gone.key()));
        return new Change(
                change.version(),
                change.removed().stream().filter(Mailroom::isFact).toList(),
                admit(change.added(), secured),
                change.chain());
    }

    private List<Assertion> admit(List<Assertion> assertions, Secured space) {
        List<Assertion> facts = new ArrayList<>(assertions.size());
        boolean keysChanged = false;
        for (Assertion assertion : assertions) {
            if (isFact(assertion)) {
                facts.add(assertion.isSealed() ? Secrecy.marked(assertion) : assertion);
            } else if (isOwnEnvelope(assertion)) {
                space.outbox.add(assertion.key());
            } else if (Directory.lists(assertion.triple())) {
                space.directory.learn(assertion.triple());
                keysChanged = true;
            }
        }
        if (keysChanged) {
            listener.keysChanged();
        }
        return facts;
    }

    private static boolean isFact(Assertion assertion) {
        return !Directory.lists(assertion.triple())
                && !assertion.triple().predicate().equals(Envelope.PREDICATE);
    }

    private boolean isOwnEnvelope(Assertion assertion) {
        return assertion.triple().predicate().equals(Envelope.PREDICATE)
                && assertion.route().isEmpty()
                && assertion.owner().name().equals(owner.name());
    }
}
