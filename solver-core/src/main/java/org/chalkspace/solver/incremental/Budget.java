package org.chalkspace.solver.incremental;

import java.time.Duration;

/**
 * What a group of rules may use.
 *
 * @param name tells apart budgets that have the same limits
 * @param instances the most ground instances that the rules may have at once
 * @param time the longest that grounding them, or searching a part that is theirs alone, may take in one step
 * @param factsPerTime a step in which more facts change gets so many times as long for its grounding
 */
public record Budget(String name, long instances, Duration time, long factsPerTime) {
    private static final long FACTS_IN_A_MINUTE = 50_000;

    /** About what an instance takes, with the atom that it derives and that atom's index entries. */
    private static final long BYTES_PER_INSTANCE = 640;

    /** A budget whose time is the same for every step. */
    public Budget(String name, long instances, Duration time) {
        this(name, instances, time, Long.MAX_VALUE);
    }

    /** As many instances as the heap can hold, so that rules that run away are stopped before memory ends. */
    public static Budget fittingHeap() {
        long instances = Math.min(Runtime.getRuntime().maxMemory() / BYTES_PER_INSTANCE, 5_000_000);
        return new Budget("", instances, Duration.ofMinutes(1), FACTS_IN_A_MINUTE);
    }
}
