package org.chalkspace.protocol;

import java.util.Set;

/**
 * A process's claim to act as the KP that its client is named after. One process holds the lease and others stand by.
 * The client renews it by itself.
 */
public interface Lease extends AutoCloseable {

    /** Sets what {@link Client#status()} shows of this KP. It is cheap enough to call after every step. */
    @Internal
    void report(KpReport report);

    /** Stops renewing. What the KP holds stays until the lease runs out, so that a restart changes nothing. */
    @Override
    void close();

    /** Called in order with the client's {@link Subscription.Listener}s, and only when the state changes. */
    interface Listener {
        /**
         * This process holds the lease. The client's subscriptions that have had their snapshot have seen all that
         * former holders wrote.
         *
         * @param token for {@link Transaction.Builder#underLease}
         * @param heldPredicates the predicates of all that the KP's name holds now
         */
        void acquired(long token, Set<Term.Iri> heldPredicates);

        /** Another process holds the lease. This one takes over when that one is gone. */
        void standingBy();
    }
}
