package org.chalkspace.solver.search;

import org.chalkspace.solver.nogood.IntList;

/**
 * A constraint that is not kept as clauses. It reads the trail at its own pace, and answers in either of two ways: by
 * {@link Propagation#imply}, whose reason it gives only when asked, or by {@link Propagation#addClause}.
 */
interface Propagator {
    /**
     * Draws conclusions from the trail. The clauses and all earlier propagators have none left to draw. Returns false
     * as soon as an implication meets a conflict.
     */
    default boolean propagate() {
        return true;
    }

    /** Adds the other literals, all false before it was implied, of a clause that implies a literal. */
    default void explain(int detail, IntList clause) {
        throw new IllegalStateException("this propagator implies nothing");
    }

    /** The trail is about to be cut to this size. */
    default void undo(int trailSize) {}

    /** Judges a total assignment. To reject it, add a clause that it violates and return false. */
    default boolean accepts() {
        return true;
    }
}
