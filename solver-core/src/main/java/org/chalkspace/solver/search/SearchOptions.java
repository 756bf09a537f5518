package org.chalkspace.solver.search;

import java.util.function.BooleanSupplier;

/**
 * How to search.
 *
 * @param seed varies the order of decisions; on one thread, equal seeds give equal results
 * @param threads the most threads to use; a second one starts only when a search has run long, and never a third
 * @param projected whether answer sets that agree on the program's projection, if it has one, count as one
 * @param strategy how to optimise
 * @param stop asked often, by the searching thread, whether to give up: for a deadline or a cancellation
 */
public record SearchOptions(long seed, int threads, boolean projected, Strategy strategy, BooleanSupplier stop) {
    public static final SearchOptions DEFAULT = new SearchOptions(0, 1, false, Strategy.MIXED, () -> false);

    /** A way to reach and prove the optimum. */
    public enum Strategy {
        /** Bounds and cores by turns: good answers early, and proofs that bounds alone would not find. */
        MIXED,
        /** Ask for a better answer until there is none. */
        BOUNDS,
        /** Raise the lower bound by unsatisfiable cores until an answer meets it. */
        CORES
    }

    public SearchOptions {
        if (threads < 1) {
            throw new IllegalArgumentException("a search needs at least one thread, not " + threads);
        }
    }

    public SearchOptions withSeed(long seed) {
        return new SearchOptions(seed, threads, projected, strategy, stop);
    }

    public SearchOptions withThreads(int threads) {
        return new SearchOptions(seed, threads, projected, strategy, stop);
    }

    public SearchOptions withProjected(boolean projected) {
        return new SearchOptions(seed, threads, projected, strategy, stop);
    }

    public SearchOptions withStrategy(Strategy strategy) {
        return new SearchOptions(seed, threads, projected, strategy, stop);
    }

    public SearchOptions withStop(BooleanSupplier stop) {
        return new SearchOptions(seed, threads, projected, strategy, stop);
    }
}
