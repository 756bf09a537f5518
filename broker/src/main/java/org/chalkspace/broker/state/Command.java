package org.chalkspace.broker.state;

import java.time.Duration;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.chalkspace.protocol.Identity;
import org.chalkspace.protocol.Pattern;
import org.chalkspace.protocol.Transaction;
import org.jspecify.annotations.Nullable;

/** What the log orders. */
public sealed interface Command {

    /** Gives a new space its id. */
    record Found(String id) implements Command {}

    /** A transaction. One with a request id applies once, however often it is logged. */
    record Write(Identity caller, @Nullable RequestId request, Transaction transaction) implements Command {}

    /** Gives the lease on a name to a session, with a new token. What the name holds stays. */
    record GrantLease(String name, UUID session, Duration length) implements Command {}

    /** Ends a lease and removes what it holds, unless the lease has been granted again since. */
    record EndLease(String name, long token) implements Command {}

    /** What is left of some lifetimes, as the leader has timed them. It removes the assertions of those with nothing left. */
    record Countdown(Map<Lifetime, Duration> left) implements Command {}

    /** Removes the assertions whose expiry is not after the batch's time. Nodes read it in logs, and write none. */
    record Expire() implements Command {}

    /** Does nothing. Once it is applied, so is everything that was sent before it. */
    record Barrier() implements Command {}

    /** A barrier that also tells the other nodes to hold matching writes back, or with a limit of zero, to stop. */
    record Turn(UUID writer, Set<Pattern> patterns, Duration limit) implements Command {}

    /**
     * Names a transaction across retries.
     *
     * @param settled the session will never again send a call below this
     */
    record RequestId(UUID session, long call, long settled) {}
}
