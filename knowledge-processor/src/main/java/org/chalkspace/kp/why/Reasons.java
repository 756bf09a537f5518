package org.chalkspace.kp.why;

import static java.util.stream.Collectors.toCollection;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.chalkspace.kp.lineage.Sources;
import org.chalkspace.protocol.Assertion;
import org.chalkspace.protocol.Snapshot;
import org.chalkspace.protocol.Triple;
import org.chalkspace.protocol.provenance.Proof;

/** Why one triple is on the board, as far as the reader may know. */
public record Reasons(Triple triple, List<Assertion> assertions) {
    public Reasons {
        assertions = List.copyOf(assertions);
    }

    /** One for each triple that matches and that the client may read. */
    public static List<Reasons> of(Snapshot snapshot) {
        Map<Triple, List<Assertion>> byTriple = new TreeMap<>(Comparator.comparing(Triple::toString));
        snapshot.assertions().stream()
                .sorted(Comparator.comparing(assertion -> assertion.owner().name()))
                .forEach(assertion -> byTriple.computeIfAbsent(assertion.triple(), key -> new ArrayList<>())
                        .add(assertion));
        return byTriple.entrySet().stream()
                .map(entry -> new Reasons(entry.getKey(), entry.getValue()))
                .toList();
    }

    public SortedSet<String> owners() {
        return assertions.stream().map(assertion -> assertion.owner().name()).collect(toCollection(TreeSet::new));
    }

    public SortedSet<String> contributors() {
        return assertions.stream()
                .flatMap(assertion -> Sources.contributorsOf(assertion).stream())
                .collect(toCollection(TreeSet::new));
    }

    /** The proofs that are kept, which are at most {@link Sources#MOST_PROOFS} for each assertion. */
    public List<Proof> derivations() {
        return assertions.stream()
                .flatMap(assertion -> Stream.ofNullable(assertion.lineage()))
                .flatMap(lineage -> lineage.proofs().stream())
                .toList();
    }

    /** The original facts at a proof's leaves. */
    public static List<Proof.Fact> factsOf(Proof proof) {
        return proof.parts()
                .filter(Proof.Fact.class::isInstance)
                .map(Proof.Fact.class::cast)
                .distinct()
                .toList();
    }
}
