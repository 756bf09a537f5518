package org.chalkspace.broker.space;

import org.chalkspace.broker.state.Command;
import org.chalkspace.protocol.Identity;
import org.chalkspace.protocol.Transaction;
import org.jspecify.annotations.Nullable;

/** What a space asks of a client and its writes before they reach the log. It is for use on the event loop. */
public interface Admission {
    /** An open space asks nothing. */
    Admission OPEN = (space, writer, request, transaction) -> transaction;

    /** One of our own clients has come. */
    default void welcome(Space space, Identity client) {}

    /**
     * The transaction as it is to be logged.
     *
     * @param request null if the writer is not one of our own clients
     * @throws RefusedException if it is not to be
     */
    Transaction admit(Space space, Identity writer, Command.@Nullable RequestId request, Transaction transaction);
}
