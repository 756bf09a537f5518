package org.chalkspace.solver.incremental;

import java.time.Duration;

/**
 * What a group of rules may use.
 *
 * @param name tells apart budgets that have the same limits
 * @param instances the most ground instances that the rules may have at once
 * @param time the longest that grounding them, or searching a part that is theirs alone, may take in one step
 */
public record Budget(String name, long instances, Duration time) {
    /** About what an instance takes, with the atom that it derives and that atom's index entries. */
    private static final long BYTES_PER_INSTANCE = 640;

    /** As many instances as the heap can hold, so that rules that run away are stopped before memory ends. */
    public static Budget fittingHeap() {
        long instances = Math.min(Runtime.getRuntime().maxMemory() / BYTES_PER_INSTANCE, 5_000_000);
        return new Budget("", instances, Duration.ofMinutes(1));
    }
}
