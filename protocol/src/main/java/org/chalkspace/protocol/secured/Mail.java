package org.chalkspace.protocol.secured;

import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.chalkspace.protocol.Assertion;
import org.chalkspace.protocol.Term;
import org.chalkspace.protocol.seal.Envelope;
import org.chalkspace.protocol.seal.Opening;
import org.chalkspace.protocol.seal.Release;
import org.jspecify.annotations.Nullable;

/** The envelopes and released shares on a board. An envelope is opened when it is first looked into. */
final class Mail {
    private final Reader reader;
    private final Map<Assertion.Key, Item> items = new LinkedHashMap<>();
    private final Map<Term, Set<Item>> bySubject = new HashMap<>();
    private final Map<String, Map<Assertion.Key, Release>> releases = new HashMap<>();

    /** An envelope as someone posted it. */
    final class Item {
        private final Assertion posted;
        private final Envelope envelope;
        private @Nullable Opening opening;

        private Item(Assertion posted) {
            this.posted = posted;
            envelope = Envelope.of(posted.triple());
        }

        Assertion posted() {
            return posted;
        }

        Envelope envelope() {
            return envelope;
        }

        Opening opening() {
            if (opening == null) {
                opening = reader.objection(posted)
                        .<Opening>map(Opening.Damaged::new)
                        .orElseGet(() -> reader.open(
                                posted,
                                envelope,
                                releases.getOrDefault(envelope.id(), Map.of()).values()));
            }
            return opening;
        }

        Optional<Assertion> content() {
            return opening() instanceof Opening.Opened opened
                    ? Optional.of(reader.opened(posted, envelope, opened.letter()))
                    : Optional.empty();
        }
    }

    Mail(Reader reader) {
        this.reader = reader;
    }

    /**
     * Takes in an envelope or a release, and returns the keys of the envelopes whose content may have changed.
     *
     * @throws IllegalArgumentException if it is neither
     */
    List<Assertion.Key> add(Assertion assertion) {
        if (assertion.triple().predicate().equals(Release.PREDICATE)) {
            Release release = Release.of(assertion.triple());
            releases.computeIfAbsent(release.envelope(), unused -> new HashMap<>())
                    .put(assertion.key(), release);
            return reopen(release.envelope());
        }
        var item = new Item(assertion);
        remove(assertion);
        items.put(assertion.key(), item);
        bySubject
                .computeIfAbsent(assertion.triple().subject(), unused -> new LinkedHashSet<>())
                .add(item);
        return List.of(assertion.key());
    }

    /** The opposite of {@link #add}. What was never added is ignored. */
    List<Assertion.Key> remove(Assertion assertion) {
        Assertion.Key key = assertion.key();
        Item item = items.remove(key);
        if (item != null) {
            bySubject.computeIfPresent(
                    key.triple().subject(), (subject, same) -> same.remove(item) && same.isEmpty() ? null : same);
            return List.of(key);
        }
        if (key.triple().predicate().equals(Release.PREDICATE)) {
            for (Map.Entry<String, Map<Assertion.Key, Release>> entry : releases.entrySet()) {
                if (entry.getValue().remove(key) != null) {
                    releases.values().removeIf(Map::isEmpty);
                    return reopen(entry.getKey());
                }
            }
        }
        return List.of();
    }

    Optional<Item> item(Assertion.Key key) {
        return Optional.ofNullable(items.get(key));
    }

    Collection<Item> items() {
        return items.values();
    }

    Collection<Item> withSubject(Term subject) {
        return bySubject.getOrDefault(subject, Set.of());
    }

    /** What one owner has released, of envelopes that are there and of those that are gone. */
    List<Release> releasesOf(String owner) {
        return releases.values().stream()
                .flatMap(each -> each.entrySet().stream())
                .filter(entry -> entry.getKey().owner().equals(owner))
                .map(Map.Entry::getValue)
                .toList();
    }

    private List<Assertion.Key> reopen(String id) {
        List<Item> concerned = items.values().stream()
                .filter(item ->
                        item.envelope.hasThreshold() && item.envelope.id().equals(id))
                .toList();
        concerned.forEach(item -> item.opening = null);
        return concerned.stream().map(item -> item.posted.key()).toList();
    }
}
