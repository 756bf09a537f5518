package org.chalkspace.solver.nogood;

import org.chalkspace.solver.external.Advisor;

/**
 * The ground external atoms of one source with one list of inputs, whose truth only the search can tell. The program
 * chooses each of them freely, and the search holds the choice against the source.
 *
 * @param inputs for each of the oracle's atoms, an atom of the program that is a copy of it, or {@link #FACT}
 * @param outputs for each tuple that the oracle is asked about, the atom of the program that stands for it
 */
@SuppressWarnings("ArrayRecordComponent") // Read in the search's inner loops, and never changed.
public record GroundCall(Advisor advisor, int[] inputs, int[] outputs) {
    public static final int FACT = 0;
}
