package org.chalkspace.protocol;

import java.time.Duration;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.chalkspace.protocol.client.ResumingClient;
import org.chalkspace.protocol.secured.SecuredClient;

/**
 * A connection to one space. It is safe for many threads. When the connection breaks, the client connects again, sends
 * unanswered transactions again (each applies once), and resumes its subscriptions and its lease.
 *
 * <p>A call that waits for the node throws {@link UnreachableException} once the node has been away for longer than
 * the client's patience, and {@link RefusedException} if the node turns it down.
 *
 * <p>In a secured space it signs what it writes, leaves out what does not verify, and opens the {@link Envelopes} that
 * it can.
 */
public interface Client extends AutoCloseable {

    /** Connects with a patience of five seconds. */
    static Client connect(SpaceUrl url, Identity identity) {
        return connect(url, identity, Duration.ofSeconds(5));
    }

    /**
     * Connects, or fails at once if none of the URL's nodes answers.
     *
     * @param patience how long a request waits for a lost connection to come back
     */
    static Client connect(SpaceUrl url, Identity identity, Duration patience) {
        ResumingClient client = ResumingClient.connect(url, identity, patience);
        return url.secure() ? SecuredClient.over(client) : client;
    }

    SpaceUrl url();

    Identity identity();

    /** Sends a transaction without waiting. A client's transactions apply in the order in which they are submitted. */
    CompletableFuture<Outcome> submit(Transaction transaction);

    /** Sends a transaction and waits for its outcome. */
    Outcome commit(Transaction transaction);

    /** The assertions that match any of the patterns now, and that the caller may read. */
    Snapshot read(Set<Pattern> patterns, Detail detail);

    default Snapshot read(Pattern pattern) {
        return read(Set.of(pattern), Detail.SUMMARY);
    }

    Subscription subscribe(Set<Pattern> patterns, Detail detail, Subscription.Listener listener);

    /** Returns the space's version, once this client's subscriptions have been told everything up to it. */
    long sync();

    /** Seeks the lease on this client's name. The client must be a steward, and can seek one lease at a time. */
    Lease lease(Duration length, Lease.Listener listener);

    Status status();

    /** The built-in prefixes, and those that documents put on this space have declared. */
    Prefixes prefixes();

    @Override
    void close();
}
