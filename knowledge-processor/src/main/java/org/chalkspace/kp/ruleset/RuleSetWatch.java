package org.chalkspace.kp.ruleset;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import org.chalkspace.protocol.Assertion;
import org.chalkspace.protocol.Change;
import org.chalkspace.protocol.Snapshot;

/**
 * Follows rule sets through a subscription to {@link RuleVocabulary#PATTERNS}, and says which have changed. Other
 * assertions may be mixed in. Only the sets that a change touches are read again. It is for one thread at a time.
 */
public final class RuleSetWatch {
    /** Links can bring one set by several routes, and one of them may lag. */
    private record Origin(String version, List<String> route) {}

    private final String space;
    private final Predicate<RuleSetName> wanted;
    private final Map<RuleSetName, Map<Origin, Copy>> copies = new HashMap<>();
    private final Map<RuleSetName, RuleSet> sets = new TreeMap<>();

    /**
     * Starts with an empty board.
     *
     * @param space the name of the space that is watched
     * @param wanted the sets to follow; nothing is kept of the others
     */
    public RuleSetWatch(String space, Predicate<RuleSetName> wanted) {
        this.space = space;
        this.wanted = wanted;
    }

    /** Replaces all that is known, and returns the sets that differ from before. */
    public List<RuleSet> reset(Snapshot snapshot) {
        Set<RuleSetName> touched = new TreeSet<>(sets.keySet());
        copies.clear();
        file(snapshot.assertions(), Copy::add, touched);
        return reread(touched);
    }

    /** Applies a change, and returns the sets that differ from before. A withdrawn one is {@link RuleSet.Absent}. */
    public List<RuleSet> apply(Change change) {
        Set<RuleSetName> touched = new TreeSet<>();
        file(change.removed(), Copy::remove, touched);
        file(change.added(), Copy::add, touched);
        return reread(touched);
    }

    public RuleSet get(RuleSetName name) {
        return sets.getOrDefault(name, new RuleSet.Absent(name));
    }

    /** Every set that is not absent, in the order of their names. */
    public List<RuleSet> sets() {
        return List.copyOf(sets.values());
    }

    /** The set that an assertion is a part of, if any. */
    static Optional<RuleSetName> setOf(Assertion assertion) {
        return nodesOf(assertion).map(nodes -> new RuleSetName(assertion.owner().name(), nodes.set()));
    }

    private static Optional<NodeNames> nodesOf(Assertion assertion) {
        return RuleVocabulary.PROPERTIES.contains(assertion.triple().predicate())
                ? NodeNames.around(assertion.triple().subject())
                : Optional.empty();
    }

    private void file(Collection<Assertion> assertions, BiConsumer<Copy, Assertion> edit, Set<RuleSetName> touched) {
        for (Assertion assertion : assertions) {
            nodesOf(assertion).ifPresent(nodes -> {
                RuleSetName name = new RuleSetName(assertion.owner().name(), nodes.set());
                if (wanted.test(name)) {
                    Copy copy = copies.computeIfAbsent(name, key -> new HashMap<>())
                            .computeIfAbsent(new Origin(nodes.version(), assertion.route()), key -> new Copy());
                    edit.accept(copy, assertion);
                    touched.add(name);
                }
            });
        }
    }

    private List<RuleSet> reread(Set<RuleSetName> names) {
        List<RuleSet> changed = new ArrayList<>();
        for (RuleSetName name : names) {
            RuleSet set = newest(name);
            if (!same(set, get(name))) {
                changed.add(set);
                sets.compute(name, (key, old) -> set instanceof RuleSet.Absent ? null : set);
            }
        }
        return changed;
    }

    private RuleSet newest(RuleSetName name) {
        Map<Origin, Copy> versions = copies.getOrDefault(name, new HashMap<>());
        versions.values().removeIf(Copy::isEmpty);
        if (versions.isEmpty()) {
            copies.remove(name);
        }
        return versions.values().stream()
                .max(Comparator.comparing(Copy::time))
                .map(copy -> copy.read(name, space))
                .orElse(new RuleSet.Absent(name));
    }

    /** Programs cannot be compared, since spans differ from one reading to the next. The hash and time stand in. */
    private static boolean same(RuleSet one, RuleSet other) {
        if (one instanceof RuleSet.Published first && other instanceof RuleSet.Published second) {
            return first.hash().equals(second.hash())
                    && first.time().equals(second.time())
                    && first.owner().equals(second.owner())
                    && Objects.equals(first.allow(), second.allow());
        }
        return one.equals(other);
    }
}
