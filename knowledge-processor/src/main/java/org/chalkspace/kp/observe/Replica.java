package org.chalkspace.kp.observe;

import static java.util.stream.Collectors.toSet;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.chalkspace.kp.rdf.Fact;
import org.chalkspace.protocol.Assertion;
import org.chalkspace.protocol.Change;
import org.chalkspace.protocol.Snapshot;

/** A KP's copy of the assertions that it subscribes to. One fact can have several owners and several stored forms. */
public final class Replica {
    private final String name;
    private Map<Fact, List<Assertion>> assertions = new HashMap<>();
    private final Map<Fact, List<Assertion>> underSeal = new HashMap<>();
    private long fingerprint;

    /** Starts empty, for the KP with this name. */
    public Replica(String name) {
        this.name = name;
    }

    /** Applies a change, and then names each fact that it touched. */
    public void apply(Change change, Consumer<Fact> touched) {
        List<Fact> facts = new ArrayList<>(change.size());
        change.removed().forEach(assertion -> facts.add(remove(assertion)));
        change.added().forEach(assertion -> facts.add(add(assertion)));
        facts.forEach(touched);
    }

    /** Replaces the whole copy, and then names each fact whose assertions are not what they were. */
    public void replace(Snapshot snapshot, Consumer<Fact> touched) {
        Map<Fact, List<Assertion>> before = assertions;
        assertions = new HashMap<>();
        fingerprint = 0;
        snapshot.assertions().forEach(this::add);
        assertions.forEach((fact, now) -> {
            if (!now.equals(before.remove(fact))) {
                touched.accept(fact);
            }
        });
        before.keySet().forEach(touched);
    }

    private Fact add(Assertion assertion) {
        Fact fact = Fact.of(assertion.triple());
        List<Assertion> all = without(fact, assertion.key());
        all.add(assertion);
        assertions.put(fact, List.copyOf(all));
        fingerprint += fingerprintOf(assertion.key());
        return fact;
    }

    private Fact remove(Assertion assertion) {
        Fact fact = Fact.of(assertion.triple());
        List<Assertion> rest = without(fact, assertion.key());
        if (rest.isEmpty()) {
            assertions.remove(fact);
        } else {
            assertions.put(fact, List.copyOf(rest));
        }
        return fact;
    }

    private List<Assertion> without(Fact fact, Assertion.Key key) {
        List<Assertion> rest = new ArrayList<>(assertionsOf(fact));
        if (rest.removeIf(assertion -> assertion.key().equals(key))) {
            fingerprint -= fingerprintOf(key);
        }
        return rest;
    }

    private static long fingerprintOf(Assertion.Key key) {
        long mixed = key.hashCode() * 0x9E3779B97F4A7C15L;
        return (mixed ^ (mixed >>> 29)) * 0xBF58476D1CE4E5B9L;
    }

    /** Differs, but for rare chance, between copies that have different assertions. Commit times do not count. */
    public long fingerprint() {
        return fingerprint;
    }

    public Set<Fact> facts() {
        if (underSeal.isEmpty()) {
            return Collections.unmodifiableSet(assertions.keySet());
        }
        return Stream.concat(assertions.keySet().stream(), underSeal.keySet().stream())
                .collect(toSet());
    }

    public List<Assertion> assertionsOf(Fact fact) {
        return assertions.getOrDefault(fact, List.of());
    }

    public boolean isHeldHere(Fact fact) {
        return any(fact, this::isHeldHere) || underSeal.containsKey(fact);
    }

    /** What this KP holds of a fact, plain or sealed. */
    public List<Assertion> heldHere(Fact fact) {
        return Stream.concat(
                        assertionsOf(fact).stream().filter(this::isHeldHere),
                        underSeal.getOrDefault(fact, List.of()).stream())
                .toList();
    }

    /** Sets what this KP's held envelopes say of a fact. That is kept apart, since the node must never hear of it. */
    public void holdUnderSeal(Fact fact, List<Assertion> contents) {
        underSeal.compute(fact, (key, before) -> contents.isEmpty() ? null : contents);
    }

    public boolean holdsUnderSeal() {
        return !underSeal.isEmpty();
    }

    public boolean isHeldHere(Assertion assertion) {
        return assertion.held() && isOwn(assertion);
    }

    public boolean isInsertedHere(Fact fact) {
        return any(fact, this::isInsertedHere);
    }

    public boolean isInsertedHere(Assertion assertion) {
        return !assertion.held() && isOwn(assertion);
    }

    private boolean isOwn(Assertion assertion) {
        return assertion.owner().name().equals(name) && assertion.route().isEmpty();
    }

    private boolean any(Fact fact, Predicate<Assertion> test) {
        for (Assertion assertion : assertionsOf(fact)) {
            if (test.test(assertion)) {
                return true;
            }
        }
        return false;
    }
}
