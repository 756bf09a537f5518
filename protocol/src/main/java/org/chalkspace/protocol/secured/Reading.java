package org.chalkspace.protocol.secured;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.chalkspace.protocol.Assertion;
import org.chalkspace.protocol.Chain;
import org.chalkspace.protocol.Change;
import org.chalkspace.protocol.Omission;
import org.chalkspace.protocol.Snapshot;
import org.chalkspace.protocol.identity.Digests;
import org.chalkspace.protocol.identity.Recent;
import org.chalkspace.protocol.seal.Opening;

/** Turns what the node serves to one read or subscription into what the reader is shown. */
final class Reading {
    private static final int DELETIONS_KEPT = 32_768;

    /** From this many on, signatures are checked on every core. */
    private static final int MANY = 256;

    private final Reader reader;
    private Wanted wanted;
    private Mail mail;

    /** The envelopes and releases that verify. */
    private final Map<Assertion.Key, Assertion> posted = new HashMap<>();

    /** What each envelope is shown as, by the envelope's key. */
    private final Map<Assertion.Key, Assertion> shown = new HashMap<>();

    private final Map<Assertion.Key, Omission> rejected = new LinkedHashMap<>();
    private final Map<Assertion.Key, Omission> unopened = new LinkedHashMap<>();

    /** The signatures of what was last deleted, by their digests. None of them can rightly come again. */
    private final Map<Long, Boolean> deleted = new Recent<>(DELETIONS_KEPT);

    private List<Assertion> removed = new ArrayList<>();
    private List<Assertion> added = new ArrayList<>();
    private final Set<Assertion.Key> touched = new LinkedHashSet<>();

    Reading(Reader reader, Wanted wanted) {
        this.reader = reader;
        this.wanted = wanted;
        mail = new Mail(reader);
    }

    List<Omission> omissions() {
        return Stream.concat(rejected.values().stream(), unopened.values().stream())
                .toList();
    }

    Snapshot snapshot(Snapshot served) {
        mail = new Mail(reader);
        List.of(posted, shown, rejected, unopened).forEach(Map::clear);
        addAll(served.assertions());
        return new Snapshot(
                served.version(), finish(served.version(), Chain.NONE).added(), omissions());
    }

    Change change(Change served) {
        served.removed().forEach(this::remove);
        addAll(served.added());
        for (Assertion gone : served.removed()) {
            digest(gone).ifPresent(digest -> deleted.put(digest, true));
        }
        return finish(served.version(), served.chain());
    }

    Change changePatterns(Wanted now, Change served) {
        served.removed().forEach(this::remove);
        for (Assertion assertion : posted.values()) {
            boolean included = now.includes(assertion.triple());
            if (included != wanted.includes(assertion.triple())) {
                (included ? added : removed).add(assertion);
            }
        }
        wanted = now;
        touched.addAll(posted.keySet());
        addAll(served.added());
        return finish(served.version(), served.chain());
    }

    private void addAll(List<Assertion> served) {
        List<Assertion> relevant = served.stream().filter(this::isRelevant).toList();
        List<Optional<String>> objections = (relevant.size() < MANY ? relevant.stream() : relevant.parallelStream())
                .map(reader::objection)
                .toList();
        for (int i = 0; i < relevant.size(); i++) {
            Assertion assertion = relevant.get(i);
            if (objections.get(i).isPresent()) {
                reject(assertion, objections.get(i).get());
            } else if (!deleted.isEmpty()
                    && digest(assertion).filter(deleted::containsKey).isPresent()) {
                reject(assertion, "it was deleted, and has come back with its old signature");
            } else {
                add(assertion);
            }
        }
    }

    private boolean isRelevant(Assertion assertion) {
        return Wanted.isMail(assertion.triple()) || wanted.includes(assertion.triple());
    }

    private void add(Assertion assertion) {
        if (Wanted.isMail(assertion.triple())) {
            try {
                touched.addAll(mail.add(assertion));
            } catch (IllegalArgumentException e) {
                reject(assertion, "it is damaged (" + e.getMessage() + ")");
                return;
            }
            posted.put(assertion.key(), assertion);
        }
        if (wanted.includes(assertion.triple())) {
            added.add(assertion);
        }
    }

    private void remove(Assertion assertion) {
        if (!rejected.isEmpty() && rejected.remove(assertion.key()) != null) {
            return;
        }
        if (Wanted.isMail(assertion.triple())) {
            touched.addAll(mail.remove(assertion));
            posted.remove(assertion.key());
        }
        if (wanted.includes(assertion.triple())) {
            removed.add(assertion);
        }
    }

    private void reject(Assertion assertion, String reason) {
        rejected.put(assertion.key(), new Omission.Unverified(assertion.key(), reason));
    }

    private Change finish(long version, Chain chain) {
        touched.forEach(this::show);
        touched.clear();
        var change = new Change(version, removed, added, chain);
        removed = new ArrayList<>();
        added = new ArrayList<>();
        return change;
    }

    /** Brings what an envelope is shown as up to date. */
    private void show(Assertion.Key key) {
        Optional<Mail.Item> item = mail.item(key);
        Assertion now = item.flatMap(Mail.Item::content)
                .filter(content -> wanted.includes(content.triple()))
                .orElse(null);
        Assertion before = now == null ? shown.remove(key) : shown.put(key, now);
        if (!Objects.equals(before, now)) {
            Optional.ofNullable(before).ifPresent(removed::add);
            Optional.ofNullable(now).ifPresent(added::add);
        }
        Opening opening = item.map(Mail.Item::opening).orElse(null);
        if (opening instanceof Opening.TooFewShares few) {
            unopened.put(key, new Omission.TooFewShares(key.owner(), few.missing(), few.mandatory(), few.altered()));
        } else if (opening instanceof Opening.Damaged damaged) {
            unopened.put(key, new Omission.Unverified(key, damaged.reason()));
        } else {
            unopened.remove(key);
        }
    }

    private static Optional<Long> digest(Assertion assertion) {
        return Optional.ofNullable(assertion.signature())
                .map(signature ->
                        ByteBuffer.wrap(Digests.sha256(signature.bytes())).getLong());
    }
}
