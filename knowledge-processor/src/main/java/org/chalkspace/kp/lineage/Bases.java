package org.chalkspace.kp.lineage;

import java.util.Set;
import org.chalkspace.protocol.provenance.Basis;

/**
 * The bases of a claim's admissible derivations.
 *
 * @param coarse whether bases were merged that no allow list in play tells apart
 * @param dropped whether some derivation is inadmissible
 * @param overBudget whether there were too many to keep, even when merged
 */
record Bases(Set<Basis> all, boolean coarse, boolean dropped, boolean overBudget) {
    static final Bases NONE = new Bases(Set.of(), false, false, false);
    static final Bases CERTAIN = of(Set.of(Basis.EMPTY));

    static Bases of(Set<Basis> all) {
        return new Bases(all, false, false, false);
    }

    /** Whether anything at all is known of the claim, good or bad. */
    boolean isDerived() {
        return !all.isEmpty() || dropped || overBudget;
    }
}
