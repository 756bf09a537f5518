package org.chalkspace.protocol.wire;

import java.util.Map;
import java.util.Set;
import org.chalkspace.protocol.Assertion;
import org.chalkspace.protocol.Chain;
import org.chalkspace.protocol.Outcome;
import org.chalkspace.protocol.Pattern;
import org.chalkspace.protocol.Status;
import org.chalkspace.protocol.Term;

/**
 * What a node says to a client. Assertions come one by one, and belong to the {@link #snapshot}, {@link #changed} or
 * {@link #patternsChanged} that follows them.
 */
public interface Replies {
    void welcome(String spaceId);

    /** Ends a call, a subscription, or with {@link Wire#CONNECTION} everything. */
    void refused(long call, String reason);

    /** The node cannot tell whether a transaction was or will be applied. */
    void unknown(long call, String reason);

    void outcome(long call, Outcome outcome);

    void removed(Assertion assertion);

    void added(Assertion assertion);

    /** Answers a read, or starts a subscription. */
    void snapshot(long call, long version);

    /** Starts a subscription where it left off. */
    void resumed(long subscription);

    void changed(long subscription, long version, Chain chain);

    void patternsChanged(long subscription, long version, Set<Pattern> patterns);

    /** Every subscription that has started has been told everything up to this version. */
    void reached(long version);

    void synced(long call, long version);

    void leaseHeld(long token, Set<Term.Iri> heldPredicates);

    void standBy();

    void status(long call, Status status);

    void prefixes(long call, Map<String, String> declared);

    /** Only the leader can go on. The client is to connect again: to this {@code HOST:PORT}, unless it is empty. */
    void moved(String node);

    /** The next bytes of the answer to a query. */
    void answerPart(long call, byte[] bytes);

    /** Ends an answer. The warning may be empty. */
    void answered(long call, String mediaType, String warning);

    /** A query has reached a limit. What came of its answer is void. */
    void unanswered(long call, String reason);
}
