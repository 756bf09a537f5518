package org.chalkspace.kp.lineage;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.chalkspace.protocol.Assertion;
import org.chalkspace.protocol.Lineage;
import org.chalkspace.protocol.Triple;
import org.chalkspace.protocol.provenance.Basis;
import org.chalkspace.protocol.provenance.Proof;

/**
 * Decides whether a result that is on the board gets a new lineage. Results that support one another through the board,
 * as those of a symmetric relation do, would pass their proofs round for ever. So one that rests on itself is written
 * again only for other sources or causes.
 */
public final class Revision {
    private Revision() {}

    /** The lineage to write in place of the stored one, if any. */
    public static Optional<Lineage> of(Assertion result, Lineage current) {
        Lineage stored = result.lineage();
        if (Sources.areSame(current, stored)) {
            return Optional.empty();
        }
        List<Proof> proofs = current.proofs();
        List<Proof> direct = proofs.stream()
                .filter(proof -> !restsOn(proof, result.triple()))
                .toList();
        if (stored == null || direct.size() == proofs.size()) {
            return Optional.of(current);
        }
        if (!result.held()) {
            return extended(stored, current.bases(), direct);
        }
        // Which proofs make a full sample depends on those that go round, so only a shorter list is compared.
        boolean same = current.bases().equals(stored.bases())
                && (proofs.size() >= Sources.MOST_PROOFS || firstHand(proofs).equals(firstHand(stored.proofs())));
        return same ? Optional.empty() : Optional.of(current);
    }

    /** The rules and facts of this step, without the history of the results that it read. */
    private static Set<Object> firstHand(List<Proof> proofs) {
        Set<Object> parts = new HashSet<>();
        for (Proof proof : proofs) {
            if (proof instanceof Proof.Inference inference) {
                parts.add(inference.rule());
                parts.addAll(firstHand(inference.premises()));
            } else if (proof instanceof Proof.Fact) {
                parts.add(proof);
            }
        }
        return parts;
    }

    private static boolean restsOn(Proof proof, Triple triple) {
        return proof.parts()
                .anyMatch(part ->
                        part instanceof Proof.Result earlier && earlier.triple().equals(triple));
    }

    /** An insert outlasts its causes, so it keeps them all; otherwise two results could swap theirs at every step. */
    private static Optional<Lineage> extended(Lineage stored, Set<Basis> bases, List<Proof> direct) {
        Set<Basis> all = new HashSet<>(stored.bases());
        if (!all.addAll(bases)) {
            return Optional.empty();
        }
        List<Proof> proofs = Stream.concat(stored.proofs().stream(), direct.stream())
                .distinct()
                .limit(Sources.MOST_PROOFS)
                .toList();
        return Optional.of(Lineage.of(all, proofs));
    }
}
