package org.chalkspace.cli;

import org.chalkspace.protocol.Outcome;
import org.chalkspace.protocol.RefusedException;

/** Turns a transaction that did not commit into a failure of the command. */
final class Outcomes {
    private Outcomes() {}

    static Outcome.Committed require(Outcome outcome) {
        if (outcome instanceof Outcome.Committed committed) {
            return committed;
        }
        if (outcome instanceof Outcome.Refused refused) {
            throw new RefusedException(refused.reason());
        }
        throw new RefusedException("another writer came first, so nothing was written; try again");
    }

    static String describe(Outcome.Committed done) {
        return "version " + done.version() + ": "
                + (done.added() + done.removed() == 0
                        ? "nothing changed"
                        : done.added() + " added, " + done.removed() + " removed");
    }
}
