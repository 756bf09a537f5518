package org.chalkspace.solver.search;

import org.chalkspace.solver.nogood.IntList;

/**
 * Makes a core smaller by trying it without each member in turn, on a small budget. A core straight from a search
 * tends to hold assumptions that only happened to be used, and each of them weakens all that is built on it.
 */
final class CoreShrinking {
    private static final int CONFLICTS_PER_TRY = 30;
    private static final int MAX_EFFORT = 1000;

    private CoreShrinking() {}

    /** Takes and returns indexes of the engine's assumptions, which it replaces with others. */
    static IntList shrink(Engine engine, IntList core) {
        int[] literals = new int[engine.assumptionCount()];
        for (int i = 0; i < literals.length; i++) {
            literals[i] = engine.assumption(i);
        }
        long limit = engine.counters().effort() + MAX_EFFORT;
        IntList needed = new IntList();
        IntList untried = core;
        engine.keepAssumptions(0);
        while (!untried.isEmpty() && engine.counters().effort() < limit && !engine.mustStop()) {
            int candidate = untried.pop();
            for (int i = 0; i < untried.size(); i++) {
                engine.assume(literals[untried.get(i)]);
            }
            boolean refuted = engine.solve(CONFLICTS_PER_TRY) == Outcome.REFUTED;
            if (refuted) {
                untried = stillInCore(untried, engine.core(), needed.size());
            }
            engine.keepAssumptions(needed.size());
            if (!refuted) {
                needed.add(candidate);
                engine.assume(literals[candidate]);
            }
        }
        needed.addAll(untried);
        return needed;
    }

    private static IntList stillInCore(IntList untried, IntList core, int firstUntried) {
        IntList kept = new IntList();
        for (int i = 0; i < core.size(); i++) {
            if (core.get(i) >= firstUntried) {
                kept.add(untried.get(core.get(i) - firstUntried));
            }
        }
        return kept;
    }
}
