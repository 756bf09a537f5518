package org.chalkspace.solver.search;

import org.chalkspace.solver.nogood.GroundProgram;

/**
 * Searches one ground program, any number of times and in any mode. One thread uses it at a time. Literals are the
 * program's: {@code a} or {@code -a}.
 */
public final class Search {
    public Search(GroundProgram program, SearchOptions options) {}

    /** Limits later searches to the answer sets in which these literals hold, in place of earlier assumptions. */
    public Search assume(int... literals) {
        throw new UnsupportedOperationException();
    }

    /** Has later searches try these literals first. */
    public Search prefer(int... literals) {
        throw new UnsupportedOperationException();
    }

    /** Finds one answer set, whatever its cost. What it learns serves the next search. */
    public SearchResult findOne() {
        throw new UnsupportedOperationException();
    }

    /** Reports each answer set once, whatever its cost. */
    public SearchResult enumerate(ModelListener listener) {
        throw new UnsupportedOperationException();
    }

    /** Counts the answer sets; of a program with costs, the optimal ones. */
    public SearchResult count() {
        throw new UnsupportedOperationException();
    }

    /** Reports better and better answer sets until the last is proved optimal. With no costs, that is the first. */
    public SearchResult optimize(ModelListener listener) {
        throw new UnsupportedOperationException();
    }

    /** Optimises, reporting to {@code progress}, then reports each optimal answer set once to {@code listener}. */
    public SearchResult enumerateOptimal(ModelListener progress, ModelListener listener) {
        throw new UnsupportedOperationException();
    }

    /** Finds which of the literals hold in some answer set; with costs, in some optimal one. */
    public SearchResult brave(int... literals) {
        throw new UnsupportedOperationException();
    }

    /** Finds which of the literals hold in every answer set; with costs, in every optimal one. */
    public SearchResult cautious(int... literals) {
        throw new UnsupportedOperationException();
    }

    public SearchStatistics statistics() {
        throw new UnsupportedOperationException();
    }
}
