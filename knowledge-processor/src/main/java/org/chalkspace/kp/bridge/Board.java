package org.chalkspace.kp.bridge;

import java.util.Optional;
import java.util.function.Consumer;
import org.chalkspace.protocol.Outcome;
import org.chalkspace.protocol.Transaction;

/** Writes to the space without waiting. */
interface Board {

    /** The outcome comes later, on the caller's thread. It is empty if the node was away and nobody knows it. */
    void write(Transaction transaction, Consumer<Optional<Outcome>> then);

    static boolean isCommitted(Optional<Outcome> outcome) {
        return outcome.orElse(null) instanceof Outcome.Committed;
    }
}
