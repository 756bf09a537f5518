package org.chalkspace.kp.seal;

import static java.util.Objects.requireNonNull;

import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.chalkspace.kp.lineage.Sources;
import org.chalkspace.kp.observe.Verb;
import org.chalkspace.kp.rdf.Fact;
import org.chalkspace.protocol.Assertion;
import org.chalkspace.protocol.Attributes;
import org.chalkspace.protocol.Lineage;
import org.chalkspace.protocol.Operation;
import org.chalkspace.protocol.RefusedException;
import org.chalkspace.protocol.Triple;
import org.chalkspace.protocol.identity.Certificate;
import org.chalkspace.protocol.identity.Directory;
import org.chalkspace.protocol.seal.Audience;
import org.chalkspace.protocol.seal.Envelope;
import org.chalkspace.protocol.seal.Sealer;
import org.chalkspace.solver.Value;
import org.jspecify.annotations.Nullable;

/** Takes the secret results out of a plan, and puts in the envelopes that the board lacks. */
public final class Sealing {
    private final Mailroom mailroom;
    private final Classifier classifier;

    private final Set<Fact> secrets = new HashSet<>();

    private final Map<Fact, String> withheld = new LinkedHashMap<>();
    private Sealer.@Nullable Batch batch;

    public Sealing(Mailroom mailroom, Classifier classifier) {
        this.mailroom = mailroom;
        this.classifier = classifier;

        outbox().ifPresent(Outbox::startOver);
    }

    /** The facts whose envelopes depend on which certificates are valid. */
    public Set<Fact> secrets() {
        return Set.copyOf(secrets);
    }

    public boolean hasSecrets() {
        return !secrets.isEmpty();
    }

    /** What is withheld and why. Of a result, only the predicate is named. */
    public List<String> problems(Function<Value, String> printer) {
        Stream<String> results = withheld.entrySet().stream()
                .map(entry -> "a result with the predicate "
                        + printer.apply(entry.getKey().predicate()) + " is withheld, because it cannot be sealed: "
                        + entry.getValue());
        Stream<String> orders = classifier.orders().areMisdirected()
                ? Stream.of(
                        "an atom of sealed/1 seals nothing: its argument must be a predicate's IRI, such as \"ex:total\" after #prefix ex")
                : Stream.empty();
        return Stream.concat(orders, results).distinct().toList();
    }

    public void beginPlan() {
        batch = null;
        outbox().ifPresent(Outbox::beginPlan);
    }

    /** The fact is about to be planned again. */
    public void forget(Fact fact) {
        if (!secrets.isEmpty() && secrets.remove(fact)) {
            withheld.remove(fact);
            outbox().ifPresent(outbox -> outbox.holding(fact, true).forEach(each -> outbox.claim(each, false)));
        }
    }

    /** Plans the secret ones among a fact's holds or inserts, and returns the others. */
    public Map<Triple, Lineage> plan(Verb verb, Fact fact, Map<Triple, Lineage> results, List<Operation> operations) {
        Map<Triple, Lineage> plain = new LinkedHashMap<>();
        results.forEach((triple, lineage) -> {
            boolean tainted = classifier.restsOnSecrets(verb, fact, lineage);
            if (tainted || classifier.orders().seal(fact.predicate())) {
                secrets.add(fact);
                try {
                    seal(verb == Verb.HOLD, triple, fact.predicate(), lineage, tainted, operations);
                } catch (RefusedException | UncheckedIOException e) {
                    withheld.put(fact, String.valueOf(e.getMessage()));
                }
            } else {
                plain.put(triple, lineage);
            }
        });
        return plain;
    }

    /** Whether a delete may remove an assertion. If a secret is its cause, it may remove only what is sealed too. */
    public boolean mayDelete(Fact fact, Lineage cause, Assertion assertion) {
        if (assertion.isSealed() || !classifier.restsOnSecrets(Verb.DELETE, fact, cause)) {
            return true;
        }
        secrets.add(fact);
        withheld.put(fact, "it deletes a plain triple because of a sealed one");
        return false;
    }

    /** The removals of the envelopes in which this KP has inserted a triple. */
    public List<Operation> removals(Triple triple) {
        return outbox().filter(outbox -> !outbox.isEmpty()).stream()
                .flatMap(outbox -> outbox.recognise(content(triple, false, null)).stream())
                .<Operation>map(each -> new Operation.Remove(each.key))
                .toList();
    }

    /** Releases the held envelopes that no result wants. */
    public void finishPlan(List<Operation> operations) {
        outbox().ifPresent(outbox ->
                outbox.unclaimed().forEach(envelope -> operations.add(new Operation.Release(envelope))));
    }

    private void seal(
            boolean held, Triple triple, Value predicate, Lineage full, boolean tainted, List<Operation> operations) {
        Mailroom.Secured space = mailroom.secured();
        if (space == null) {
            throw new RefusedException("this is an open space, which has no keys");
        }
        Audience audience = audience(predicate, full, space.directory());
        // With shares, a change of lineage alone would call for new releases.
        Lineage lineage =
                audience.hidden() ? Secrecy.anonymous(full) : Secrecy.redacted(full, tainted || audience.sharesKey());
        Assertion content = content(triple, held, lineage);
        boolean present = false;
        for (Outbox.Posted each : space.outbox().recognise(content)) {
            Lineage earlier = requireNonNull(each.content).lineage();
            if (!present
                    && space.sealer()
                            .isCurrent(
                                    each.envelope,
                                    triple,
                                    Sources.areSame(lineage, earlier) ? earlier : lineage,
                                    audience)) {
                present = true;
                space.outbox().claim(each, true);
            } else if (!held) {
                operations.add(new Operation.Remove(each.key));
            }
        }
        if (!present) {
            batch = batch == null ? space.sealer().batch() : batch;
            Envelope envelope = batch.seal(triple, lineage, audience);
            space.outbox().sending(envelope, content);
            Attributes attributes = Attributes.NONE.withAllow(readers(full, audience));
            operations.add(
                    held
                            ? new Operation.Hold(envelope.triple(), attributes)
                            : new Operation.Put(envelope.triple(), attributes));
        }
    }

    private Audience audience(Value predicate, Lineage lineage, Directory directory) {
        Orders orders = classifier.orders();
        boolean hidden = orders.hide(predicate);
        Instant now = Instant.now();
        List<Certificate> recipients = lineage.contributors().stream()
                .map(name -> directory
                        .current(name, now)
                        .orElseThrow(() -> new RefusedException((hidden ? "a contributor" : "its contributor " + name)
                                + " has no valid certificate in this space")))
                .toList();
        return new Audience(recipients, hidden, orders.threshold(predicate), orders.mandatory(predicate));
    }

    /** Others must not learn that a restricted result exists, unless they may be handed shares, or a list would name who is hidden. */
    private static @Nullable Set<String> readers(Lineage lineage, Audience audience) {
        boolean restricted =
                lineage.bases().stream().noneMatch(basis -> basis.restrictions().isEmpty());
        return restricted && !audience.hidden() && !audience.sharesKey() ? lineage.contributors() : null;
    }

    private Assertion content(Triple triple, boolean held, @Nullable Lineage lineage) {
        return new Assertion(triple, mailroom.owner(), Instant.EPOCH, held, null, null, lineage, null, List.of());
    }

    private Optional<Outbox> outbox() {
        return Optional.ofNullable(mailroom.secured()).map(Mailroom.Secured::outbox);
    }
}
