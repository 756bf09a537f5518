package org.chalkspace.kp.policy;

import java.util.HashMap;
import java.util.Map;
import org.chalkspace.protocol.Lineage;

/** Bounds what each guest adds to one step's transaction, which the node would refuse with the host's writes in it. */
public final class Purse {
    private static final int BYTES_PER_INSTANCE = 500;
    private static final int LARGEST_RESULT = 4 << 20;

    private final Map<Guest, Long> spent = new HashMap<>();

    public void beginStep() {
        spent.clear();
    }

    /**
     * Counts a result in whose proofs the guest has a rule. They quote the triple, so their size stands for both.
     *
     * @throws Overspent if that is too much
     */
    public void charge(Guest guest, Lineage lineage) {
        if (lineage.size() > LARGEST_RESULT) {
            throw new Overspent(guest.name(), "one of its results takes more than " + LARGEST_RESULT + " bytes");
        }
        long instances = guest.budget().instances();
        if (spent.merge(guest, (long) lineage.size(), Long::sum) / BYTES_PER_INSTANCE > instances) {
            throw new Overspent(
                    guest.name(),
                    "its results and their proofs take more than " + instances * BYTES_PER_INSTANCE
                            + " bytes in one step");
        }
    }
}
