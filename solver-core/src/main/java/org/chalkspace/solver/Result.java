package org.chalkspace.solver;

import java.util.Optional;

/**
 * How solving ended.
 *
 * @param status what is proved
 * @param count how many answer sets were delivered or counted
 * @param exhausted whether the search ran to its end, so that there are no more
 * @param last the last answer delivered; for brave and cautious reasoning, the consequences
 * @param interruption the cancellation, limit, failed call or lack of memory that ended the work early, if one did
 */
public record Result(
        Status status, long count, boolean exhausted, Optional<Answer> last, Optional<Problem> interruption) {

    public enum Status {
        /** There is an answer set. */
        SATISFIABLE,
        /** There is an answer set, and its cost is proved to be the least. */
        OPTIMAL,
        /** It is proved that there is no answer set. */
        UNSATISFIABLE,
        /** The work was interrupted before it had a result. */
        UNKNOWN
    }
}
