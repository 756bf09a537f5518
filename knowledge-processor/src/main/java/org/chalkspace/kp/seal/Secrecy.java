package org.chalkspace.kp.seal;

import static java.util.stream.Collectors.toSet;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.chalkspace.protocol.Assertion;
import org.chalkspace.protocol.Lineage;
import org.chalkspace.protocol.Party;
import org.chalkspace.protocol.provenance.Basis;
import org.chalkspace.protocol.provenance.Proof;
import org.chalkspace.protocol.provenance.Source;

/**
 * Carries the fact that a source was sealed through lineage, as a tag on its owner that no certificate can have. The tag
 * never leaves the KP.
 */
final class Secrecy {
    private static final String TAG = "\0sealed";

    private Secrecy() {}

    /** A sealed assertion as the later stages get it: with the tag on each of its sources, and no proof. */
    static Assertion marked(Assertion assertion) {
        Basis own = Basis.of(new Source(assertion.owner(), assertion.allow()));
        Lineage lineage = assertion.lineage();
        Set<Basis> bases = (lineage == null ? Stream.of(own) : lineage.bases().stream())
                .map(basis -> retagged(basis.sources().isEmpty() ? own : basis, true))
                .collect(toSet());
        return assertion.withLineage(Lineage.of(bases, List.of()));
    }

    static boolean isMarked(Lineage lineage) {
        return lineage.bases().stream()
                .flatMap(basis -> basis.sources().stream())
                .anyMatch(source -> source.owner().tags().contains(TAG));
    }

    /**
     * What all of a result's recipients may be told of it. A derivation is cut down to its last rule if it is restricted
     * or {@code secret}: even a public fact gives a secret away by having been chosen.
     */
    static Lineage redacted(Lineage lineage, boolean secret) {
        return Lineage.of(
                lineage.bases().stream().map(basis -> retagged(basis, false)).collect(toSet()),
                lineage.proofs().stream()
                        .map(proof -> secret || !proof.basis().restrictions().isEmpty()
                                ? lastRule(proof, retagged(proof.basis(), false))
                                : proof)
                        .distinct()
                        .toList());
    }

    /** A lineage that names nobody. */
    static Lineage anonymous(Lineage lineage) {
        return Lineage.of(
                Set.of(Basis.EMPTY),
                lineage.proofs().stream()
                        .filter(proof -> proof instanceof Proof.Inference inference
                                && inference.rule().author() == null)
                        .map(proof -> lastRule(proof, Basis.EMPTY))
                        .distinct()
                        .toList());
    }

    private static Proof lastRule(Proof proof, Basis basis) {
        var rest = new Proof.Omitted(basis);
        return proof instanceof Proof.Inference inference
                ? new Proof.Inference(inference.conclusion(), inference.rule(), List.of(rest), List.of())
                : rest;
    }

    private static Basis retagged(Basis basis, boolean tagged) {
        Set<Source> sources = new HashSet<>();
        for (Source source : basis.sources()) {
            Set<String> tags = new HashSet<>(source.owner().tags());
            tags.remove(TAG);
            if (tagged) {
                tags.add(TAG);
            }
            sources.add(new Source(new Party(source.owner().name(), tags), source.allow()));
        }
        return new Basis(sources);
    }
}
