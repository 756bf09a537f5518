package org.chalkspace.solver.incremental;

import java.util.List;
import java.util.function.Consumer;
import org.chalkspace.solver.Value;

/** Something in the answer that rests on inferences. A claim keeps its identity for as long as it holds. */
public sealed interface Claim {

    /** Visits every claim that may have an inference with this one among its premises. */
    void forEachDependent(Consumer<Claim> visitor);

    /** An atom, which any one of its inferences is enough to derive. */
    sealed interface OfAtom extends Claim permits GroundAtom {
        Value.Function value();

        boolean holds();

        /** Whether it was added as a fact. */
        boolean isGiven();

        /** The inferences whose bodies hold in the answer, oldest first. */
        List<Inference> inferences();
    }

    /** The value of an aggregate or a conditional literal, which rests on everything that it counted. */
    sealed interface OfGroup extends Claim permits Group, OfShare {
        /** For each thing counted, the inferences that put it in. */
        List<List<Inference>> counted();
    }

    /**
     * Some of what a large group counts. The group, or a larger share, counts it as one thing, by an inference that has
     * no other premise. How a group is shared out depends on its history, and means nothing.
     */
    sealed interface OfShare extends OfGroup permits Bundle {}
}
