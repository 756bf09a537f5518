package org.chalkspace.protocol.wire;

import java.time.Duration;
import java.util.Set;
import java.util.UUID;
import org.chalkspace.protocol.Detail;
import org.chalkspace.protocol.KpReport;
import org.chalkspace.protocol.Pattern;
import org.chalkspace.protocol.Transaction;

/** What a client says to a node. A call's number rises within a session, and comes back in the {@link Replies}. */
public interface Requests {
    /** Comes first. The session stays the same when the client connects again. */
    void hello(UUID session);

    /**
     * The session and the call make the request id.
     *
     * @param settled the client will never again send a call below this
     */
    void commit(long call, long settled, Transaction transaction);

    void read(long call, Set<Pattern> patterns, Detail detail);

    /** Resumes after a version of the space with this id. Any other id, such as an empty one, gets a snapshot. */
    void subscribe(long call, Set<Pattern> patterns, Detail detail, String spaceId, long version);

    void changePatterns(long subscription, Set<Pattern> patterns);

    void unsubscribe(long subscription);

    void sync(long call);

    /**
     * Acquires or renews the lease on the client's name.
     *
     * @param standingBy whether this process was last told that another holds it
     */
    void seekLease(Duration length, boolean standingBy);

    void leaveLease();

    void report(KpReport report);

    /** Updates the last report. */
    void reportProgress(KpReport.Steps steps, long settledAt);

    void status(long call);

    void prefixes(long call);

    /** Asks a SPARQL query. {@code accept} chooses the format, as HTTP's header does. */
    void query(long call, String text, String accept);
}
