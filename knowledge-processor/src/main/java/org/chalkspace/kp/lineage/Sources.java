package org.chalkspace.kp.lineage;

import static java.util.stream.Collectors.toSet;

import java.util.List;
import java.util.Set;
import org.chalkspace.protocol.Assertion;
import org.chalkspace.protocol.Lineage;
import org.chalkspace.protocol.provenance.Basis;
import org.chalkspace.protocol.provenance.Proof;
import org.chalkspace.protocol.provenance.Source;
import org.jspecify.annotations.Nullable;

/** An assertion as a premise: an original fact is a source, and a result passes on the sources of its lineage. */
public final class Sources {
    /** How many derivations a lineage spells out. */
    public static final int MOST_PROOFS = 10;

    private Sources() {}

    public static Set<String> contributorsOf(Assertion assertion) {
        Lineage lineage = assertion.lineage();
        return lineage == null ? Set.of(assertion.owner().name()) : lineage.contributors();
    }

    /**
     * Whether a stored lineage still has the right sources and rules. The atoms in between may differ: they often hold
     * the time of day, and a result must not be written again at each tick.
     */
    public static boolean areSame(Lineage current, @Nullable Lineage stored) {
        return current.equals(stored)
                || (stored != null
                        && current.bases().equals(stored.bases())
                        && outline(current).equals(outline(stored)));
    }

    private static List<Object> outline(Lineage lineage) {
        return lineage.proofs().stream()
                .flatMap(Proof::parts)
                .<Object>map(part -> part instanceof Proof.Inference inference
                        ? inference.rule()
                        : part instanceof Proof.Result result ? result.triple() : part)
                .toList();
    }

    static Set<Basis> basesOf(Assertion assertion) {
        Lineage lineage = assertion.lineage();
        Basis own = Basis.of(new Source(assertion.owner(), assertion.allow()));
        if (lineage == null) {
            return Set.of(own);
        }
        return assertion.allow() == null
                ? lineage.bases()
                : lineage.bases().stream().map(own::and).collect(toSet());
    }

    static List<Proof> proofsOf(Assertion assertion) {
        Lineage lineage = assertion.lineage();
        if (lineage == null) {
            var source = new Source(assertion.owner(), assertion.allow());
            return List.of(new Proof.Fact(assertion.triple(), source, assertion.time()));
        }
        // A result with a list of its own has one more restriction than its proofs tell.
        List<Proof> reasons = assertion.allow() == null ? lineage.proofs() : List.of();
        if (reasons.isEmpty()) {
            reasons = Prover.omitted(basesOf(assertion));
        }
        return reasons.stream()
                .<Proof>map(reason -> earliest(
                        new Proof.Result(assertion.triple(), assertion.owner().name(), reason)))
                .distinct()
                .toList();
    }

    /** A result that keeps itself up would gain a level at each step, and be rewritten each time. */
    private static Proof.Result earliest(Proof.Result result) {
        return result.reason()
                .parts()
                .filter(Proof.Result.class::isInstance)
                .map(Proof.Result.class::cast)
                .filter(inner ->
                        inner.triple().equals(result.triple()) && inner.writer().equals(result.writer()))
                .reduce(result, (outer, inner) -> inner);
    }
}
