package org.chalkspace.kp.seal;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import org.chalkspace.kp.rdf.Fact;
import org.chalkspace.protocol.Assertion;
import org.chalkspace.protocol.Term;
import org.chalkspace.protocol.Triple;
import org.chalkspace.protocol.seal.Envelope;
import org.chalkspace.protocol.seal.Sealer;
import org.jspecify.annotations.Nullable;

/**
 * The KP's own envelopes on the board. It cannot open them, so it knows what one holds only if it has just sealed it, or
 * once its digest has matched a triple that the rules give.
 */
final class Outbox {
    private final Sealer sealer;
    private final BiConsumer<Fact, List<Assertion>> changed;
    private final Map<Assertion.Key, Posted> posted = new HashMap<>();
    private final Map<Term, Set<Posted>> unknownBySlot = new HashMap<>();
    private final Map<Fact, Set<Posted>> known = new HashMap<>();

    /** The held envelopes that no result of the latest answer has claimed. */
    private final Set<Posted> unclaimed = new LinkedHashSet<>();

    /** What the envelopes of the latest plan hold. */
    private final Map<Triple, Assertion> sent = new HashMap<>();

    /** One envelope, and what it holds if that is known. */
    static final class Posted {
        final Assertion.Key key;
        final Envelope envelope;

        @Nullable
        Assertion content;

        private Posted(Assertion.Key key) {
            this.key = key;
            envelope = Envelope.of(key.triple());
        }
    }

    /** {@code changed} hears of a fact whose envelopes have changed, with what the KP now holds of it under seal. */
    Outbox(Sealer sealer, BiConsumer<Fact, List<Assertion>> changed) {
        this.sealer = sealer;
        this.changed = changed;
    }

    void add(Assertion.Key key) {
        if (posted.containsKey(key)) {
            return;
        }
        var fresh = new Posted(key);
        posted.put(key, fresh);
        Assertion content = sent.remove(key.triple());
        if (content != null) {
            identify(fresh, content);
        } else {
            unknownBySlot
                    .computeIfAbsent(key.triple().subject(), unused -> new HashSet<>())
                    .add(fresh);
            claim(fresh, false);
        }
    }

    void remove(Assertion.Key key) {
        Posted gone = posted.remove(key);
        if (gone == null) {
            return;
        }
        unclaimed.remove(gone);
        drop(unknownBySlot, key.triple().subject(), gone);
        if (gone.content != null) {
            Fact fact = Fact.of(gone.content.triple());
            drop(known, fact, gone);
            tell(fact);
        }
    }

    void retain(Set<Assertion.Key> keys) {
        List.copyOf(posted.keySet()).stream().filter(key -> !keys.contains(key)).forEach(this::remove);
    }

    /** Other rules run now, and must claim what they still want. */
    void startOver() {
        sent.clear();
        posted.values().forEach(each -> claim(each, false));
    }

    boolean isEmpty() {
        return posted.isEmpty();
    }

    /** The envelopes that are known to hold a fact. */
    List<Posted> holding(Fact fact, boolean held) {
        return known.getOrDefault(fact, Set.of()).stream()
                .filter(each -> each.key.held() == held)
                .toList();
    }

    /** The envelopes that hold this content's triple, those of an earlier process included. */
    List<Posted> recognise(Assertion content) {
        Triple triple = content.triple();
        for (Posted each : List.copyOf(unknownBySlot.getOrDefault(sealer.slot(triple), Set.of()))) {
            if (each.key.held() == content.held() && sealer.holds(each.envelope, triple)) {
                drop(unknownBySlot, each.key.triple().subject(), each);
                identify(each, content);
            }
        }
        return holding(Fact.of(triple), content.held());
    }

    void claim(Posted envelope, boolean claimed) {
        if (claimed) {
            unclaimed.remove(envelope);
        } else if (envelope.key.held()) {
            unclaimed.add(envelope);
        }
    }

    List<Triple> unclaimed() {
        return unclaimed.stream().map(each -> each.key.triple()).toList();
    }

    /** The last plan has been committed or given up. */
    void beginPlan() {
        sent.clear();
    }

    void sending(Envelope envelope, Assertion content) {
        sent.put(envelope.triple(), content);
    }

    private void identify(Posted envelope, Assertion content) {
        Fact fact = Fact.of(content.triple());
        envelope.content = content;
        known.computeIfAbsent(fact, unused -> new LinkedHashSet<>()).add(envelope);
        tell(fact);
    }

    private void tell(Fact fact) {
        changed.accept(
                fact,
                holding(fact, true).stream()
                        .map(each -> requireNonNull(each.content))
                        .toList());
    }

    private static <K> void drop(Map<K, Set<Posted>> index, K key, Posted envelope) {
        index.computeIfPresent(key, (unused, all) -> all.remove(envelope) && all.isEmpty() ? null : all);
    }
}
