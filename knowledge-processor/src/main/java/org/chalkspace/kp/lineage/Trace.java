package org.chalkspace.kp.lineage;

import java.lang.ref.SoftReference;
import java.util.List;
import java.util.function.Consumer;
import org.chalkspace.solver.incremental.Claim;
import org.chalkspace.solver.incremental.Inference;
import org.chalkspace.solver.syntax.Signature;
import org.jspecify.annotations.Nullable;

/** What is known of one claim, until something beneath it changes. */
final class Trace {
    static final int UNREACHED = Integer.MAX_VALUE;

    final Claim claim;

    /** The claim needs every one of these, and any one inference of each. An atom has just one. */
    final List<List<Inference>> needs;

    Bases bases = Bases.NONE;

    /** The depth of its shallowest admissible derivation. Proofs leave a cycle by going down. */
    int height = UNREACHED;

    /** The same for claims that depend on one another. */
    long cycle;

    /** Its place among the claims that are being traced together. */
    int number;

    /** Its proofs, once they have been spelled out whole. They save time, and give way when memory is short. */
    @Nullable
    SoftReference<Prover.Expansion> expansion;

    /** For a group or a share of one, what a proof shows of it. */
    Prover.@Nullable Sample sample;

    Trace(Claim claim) {
        this.claim = claim;
        this.needs =
                claim instanceof Claim.OfAtom atom ? List.of(atom.inferences()) : ((Claim.OfGroup) claim).counted();
    }

    void forEachPremise(Consumer<Claim> visitor) {
        for (List<Inference> need : needs) {
            for (Inference inference : need) {
                inference.premises().forEach(visitor);
            }
        }
    }

    /** The share that an inference stands for, if it does. */
    static Claim.@Nullable OfShare shareIn(Inference inference) {
        List<Claim> premises = inference.premises();
        return premises.size() == 1 && premises.get(0) instanceof Claim.OfShare share ? share : null;
    }

    /** Whether the claim was made up by a rewrite or is an aggregate, so that its rule applies further up. */
    boolean isAuxiliary() {
        return !(claim instanceof Claim.OfAtom atom) || atom.value().name().startsWith(Signature.HIDDEN);
    }
}
