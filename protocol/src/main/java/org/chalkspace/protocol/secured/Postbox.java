package org.chalkspace.protocol.secured;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.chalkspace.protocol.Assertion;
import org.chalkspace.protocol.Change;
import org.chalkspace.protocol.Identity;
import org.chalkspace.protocol.Operation;
import org.chalkspace.protocol.Pattern;
import org.chalkspace.protocol.RefusedException;
import org.chalkspace.protocol.Snapshot;
import org.chalkspace.protocol.Subscription;
import org.chalkspace.protocol.Triple;
import org.chalkspace.protocol.identity.Directory;
import org.chalkspace.protocol.provenance.Route;
import org.chalkspace.protocol.seal.Envelope;
import org.chalkspace.protocol.seal.Opening;
import org.chalkspace.protocol.seal.Release;
import org.chalkspace.protocol.seal.Sealer;
import org.jspecify.annotations.Nullable;

/**
 * Follows a space's directory and mail for as long as the client lives, so that a write can find the envelopes that it
 * concerns without asking the node about their plaintext. Thread-safe.
 */
final class Postbox implements Subscription.Listener {
    private final Directory directory;
    private final Reader reader;
    private final Sealer sealer;
    private final Identity identity;
    private Mail mail;

    Postbox(Directory directory, Reader reader, Sealer sealer, Identity identity) {
        this.directory = directory;
        this.reader = reader;
        this.sealer = sealer;
        this.identity = identity;
        mail = new Mail(reader);
    }

    static Set<Pattern> patterns() {
        return new Wanted(Directory.PATTERNS).withMail();
    }

    @Override
    public synchronized void snapshot(Snapshot snapshot) {
        mail = new Mail(reader);
        snapshot.assertions().forEach(this::add);
    }

    @Override
    public synchronized void changed(Change change) {
        change.removed().forEach(mail::remove);
        change.added().forEach(this::add);
    }

    /** The client's calls and its caller's subscriptions fail with the same reason. */
    @Override
    public void refused(String reason) {}

    private void add(Assertion assertion) {
        if (Directory.lists(assertion.triple())) {
            directory.learn(assertion.triple());
        } else {
            try {
                mail.add(assertion);
            } catch (IllegalArgumentException damaged) {
                // Every read and subscription reports it.
            }
        }
    }

    synchronized List<Release> ownReleases() {
        return mail.releasesOf(identity.party().name());
    }

    /** The caller's own envelopes that hold a triple. */
    synchronized List<Envelope> own(Triple triple, boolean held) {
        return ownInSlot(triple, held)
                .filter(envelope -> sealer.holds(envelope, triple))
                .toList();
    }

    /** What the envelopes that open hold. */
    synchronized List<Assertion> contents() {
        return mail.items().stream().flatMap(item -> item.content().stream()).toList();
    }

    /** The operations with each mention of a sealed triple replaced by its envelope. */
    synchronized List<Operation> conceal(List<Operation> operations) {
        var envelopes = new OpenEnvelopes();
        List<Operation> concealed = new ArrayList<>();
        for (Operation operation : operations) {
            if (operation instanceof Operation.Remove remove
                    && Route.isSealed(remove.key().route())) {
                envelopes.holding(remove.key().triple()).stream()
                        .filter(item -> item.content().orElseThrow().key().equals(remove.key()))
                        .forEach(item ->
                                concealed.add(new Operation.Remove(item.posted().key())));
            } else if (operation instanceof Operation.Delete delete
                    && !envelopes.holding(delete.triple()).isEmpty()) {
                envelopes
                        .holding(delete.triple())
                        .forEach(item ->
                                concealed.add(new Operation.Delete(item.posted().triple())));
            } else if (operation instanceof Operation.Copy copy
                    && copy.assertion().isSealed()) {
                throw new RefusedException("what came out of an envelope cannot be copied in the clear");
            } else {
                superseded(operation)
                        .forEach(envelope -> concealed.add(new Operation.Remove(Assertion.Key.of(
                                envelope.triple(), identity.party().name()))));
                concealed.add(operation);
            }
        }
        return concealed;
    }

    /** The caller's envelopes that a plain operation takes the place of. */
    private Stream<Envelope> superseded(Operation operation) {
        if (mail.items().isEmpty()) {
            return Stream.empty();
        }
        if (operation instanceof Operation.Replace replace) {
            return ownInSlot(replace.triple(), false);
        }
        if (operation instanceof Operation.Clear clear) {
            return mail.items().stream()
                    .filter(item -> isOwn(item, false)
                            && item.content()
                                    .filter(content -> clear.pattern().matches(content.triple()))
                                    .isPresent())
                    .map(Mail.Item::envelope);
        }
        return Stream.empty();
    }

    private Stream<Envelope> ownInSlot(Triple triple, boolean held) {
        return mail.withSubject(sealer.slot(triple)).stream()
                .filter(item -> isOwn(item, held))
                .map(Mail.Item::envelope);
    }

    private boolean isOwn(Mail.Item item, boolean held) {
        Assertion posted = item.posted();
        return posted.held() == held
                && posted.route().isEmpty()
                && posted.owner().name().equals(identity.party().name());
    }

    /** The envelopes by what they hold. Most transactions delete nothing, and so open nothing. */
    private final class OpenEnvelopes {
        private @Nullable Map<Triple, List<Mail.Item>> index;

        List<Mail.Item> holding(Triple triple) {
            if (index == null) {
                index = new HashMap<>();
                for (Mail.Item item : mail.items()) {
                    if (item.opening() instanceof Opening.Opened opened) {
                        index.computeIfAbsent(opened.letter().triple(), unused -> new ArrayList<>())
                                .add(item);
                    }
                }
            }
            return index.getOrDefault(triple, List.of());
        }
    }
}
