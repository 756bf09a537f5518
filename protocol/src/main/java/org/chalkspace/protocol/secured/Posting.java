package org.chalkspace.protocol.secured;

import static java.util.stream.Collectors.toSet;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.chalkspace.protocol.Assertion;
import org.chalkspace.protocol.Detail;
import org.chalkspace.protocol.Envelopes;
import org.chalkspace.protocol.Lineage;
import org.chalkspace.protocol.Operation;
import org.chalkspace.protocol.Outcome;
import org.chalkspace.protocol.Pattern;
import org.chalkspace.protocol.RefusedException;
import org.chalkspace.protocol.Term;
import org.chalkspace.protocol.Transaction;
import org.chalkspace.protocol.Triple;
import org.chalkspace.protocol.identity.Certificate;
import org.chalkspace.protocol.seal.Audience;
import org.chalkspace.protocol.seal.Envelope;
import org.chalkspace.protocol.seal.Release;
import org.chalkspace.protocol.seal.Sealer;

/** Makes the transactions that seal a writer's inputs, and that hand its shares on. */
public final class Posting {
    private final SecuredClient client;
    private final Sealer.Batch batch;
    private final String name;

    public Posting(SecuredClient client) {
        this.client = client;
        batch = client.sealer().batch();
        name = client.identity().party().name();
    }

    /** See {@link Envelopes#seal}. */
    public Transaction seal(Transaction plain, Set<String> recipients) {
        Audience audience = Audience.of(Stream.concat(recipients.stream(), Stream.of(name))
                .map(client.directory()::require)
                .toList());
        List<Operation> operations = new ArrayList<>(plainValuesReplaced(plain));
        for (Operation operation : new LinkedHashSet<>(plain.operations())) {
            if (operation instanceof Operation.Put || operation instanceof Operation.Replace) {
                seal((Operation.Asserting) operation, audience, operations);
            } else if (operation instanceof Operation.Delete delete) {
                client.ownEnvelopes(delete.triple(), false)
                        .forEach(envelope -> operations.add(removal(envelope.triple())));
            } else {
                throw new RefusedException("only put, set and delete can be sealed");
            }
        }
        Transaction.Builder builder = Transaction.builder().addAll(operations);
        Optional.ofNullable(plain.guard()).ifPresent(builder::guard);
        return builder.build();
    }

    private void seal(Operation.Asserting operation, Audience audience, List<Operation> operations) {
        Triple triple = operation.triple();
        Lineage lineage = operation.attributes().lineage();
        Envelope kept = null;
        // A reading that is set again gets a new envelope, or the node would learn that it has not changed.
        if (operation instanceof Operation.Put) {
            for (Envelope envelope : client.ownEnvelopes(triple, false)) {
                if (client.sealer().isCurrent(envelope, triple, lineage, audience)) {
                    kept = envelope;
                } else {
                    operations.add(removal(envelope.triple()));
                }
            }
        }
        Envelope envelope = kept != null ? kept : batch.seal(triple, lineage, audience);
        operations.add(operation.with(envelope.triple(), operation.attributes().withLineage(null)));
    }

    /** Removes the writer's plain values that a sealed {@code set} replaces. The node learns only the predicates. */
    private List<Operation> plainValuesReplaced(Transaction plain) {
        Set<Pattern> slots = plain.operations().stream()
                .filter(Operation.Replace.class::isInstance)
                .map(operation -> slot(((Operation.Replace) operation).triple()))
                .collect(toSet());
        Set<Pattern> predicates = slots.stream()
                .map(slot -> new Pattern(null, slot.predicate(), null))
                .collect(toSet());
        return client.read(predicates, Detail.SUMMARY).assertions().stream()
                .filter(found -> found.key().equals(Assertion.Key.of(found.triple(), name))
                        && slots.contains(slot(found.triple())))
                .map(found -> removal(found.triple()))
                .toList();
    }

    /** See {@link Envelopes#release}. It also clears away the caller's releases of envelopes that are gone. */
    public int release(String recipient) {
        Certificate to = client.directory().require(recipient);
        client.sync();
        Transaction.Builder builder = Transaction.builder();
        Map<Term, Release> earlier = new HashMap<>();
        Map<String, Envelope> envelopes = new LinkedHashMap<>();
        client.read(new Pattern(null, Envelope.PREDICATE, null)).triples().stream()
                .map(Envelope::of)
                .forEach(envelope -> envelopes.put(envelope.id(), envelope));
        for (Release release : client.postbox().ownReleases()) {
            if (envelopes.containsKey(release.envelope())) {
                earlier.put(release.triple().subject(), release);
            } else {
                builder.add(removal(release.triple()));
            }
        }
        int count = 0;
        for (Envelope envelope : envelopes.values()) {
            Optional<Release> release = batch.release(envelope, client.opener(), to);
            if (release.isPresent()) {
                builder.put(earlier.getOrDefault(release.get().triple().subject(), release.get())
                        .triple());
                count++;
            }
        }
        if (client.commit(builder.build()) instanceof Outcome.Refused refused) {
            throw new RefusedException(refused.reason());
        }
        return count;
    }

    private Operation removal(Triple triple) {
        return new Operation.Remove(Assertion.Key.of(triple, name));
    }

    private static Pattern slot(Triple triple) {
        return new Pattern(triple.subject(), triple.predicate(), null);
    }
}
