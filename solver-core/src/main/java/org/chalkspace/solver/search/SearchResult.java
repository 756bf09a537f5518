package org.chalkspace.solver.search;

import java.util.List;
import java.util.Optional;

/**
 * How a search ended.
 *
 * @param status what is proved
 * @param exhausted whether the search ran to its end, so that a count or a set of consequences is exact
 * @param interrupted whether {@link SearchOptions#stop()} ended it
 * @param models how many answer sets were reported or counted
 * @param last the last answer set reported, which in an optimisation is the best; a count has none
 * @param core if unsatisfiable, assumptions that no answer set has together; empty if the program has none at all
 * @param consequences the literals found brave, or not refuted as cautious, in the order they were given
 */
public record SearchResult(
        Status status,
        boolean exhausted,
        boolean interrupted,
        long models,
        Optional<Model> last,
        List<Integer> core,
        List<Integer> consequences) {

    /** What a search has proved. */
    public enum Status {
        /** There is an answer set. */
        SATISFIABLE,
        /** The program has costs, and no answer set is better than the last one. */
        OPTIMAL,
        /** No answer set agrees with the assumptions. */
        UNSATISFIABLE,
        /** The search was interrupted before it found an answer set. */
        UNKNOWN
    }
}
