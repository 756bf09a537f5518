package org.chalkspace.broker.log;

import java.time.Duration;
import java.util.Optional;
import java.util.function.LongPredicate;

/**
 * Notices a replica that has stopped following. Raft does not: such a node still answers heartbeats, so its clients would
 * wait for ever, and the group would have one disk fewer than it seems to.
 */
final class Stall {
    static final Duration BETWEEN_LOOKS = Duration.ofSeconds(5);
    private static final int STRIKES = 3;

    private final LongPredicate othersArePast;
    private Optional<Replica.Progress> last = Optional.empty();
    private int strikes;

    /** The predicate asks whether another member has committed more than this index. */
    Stall(LongPredicate othersArePast) {
        this.othersArePast = othersArePast;
    }

    /** Takes another look, and says whether the replica has now been behind and at a standstill for too long. */
    boolean isShownBy(Optional<Replica.Progress> progress) {
        boolean stuck = progress.isPresent()
                && progress.equals(last)
                && othersArePast.test(progress.get().applied());
        last = progress;
        strikes = stuck ? strikes + 1 : 0;
        return strikes >= STRIKES;
    }
}
