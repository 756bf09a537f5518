package org.chalkspace.kp.publish;

import java.time.Duration;
import java.util.Set;
import java.util.concurrent.Executor;
import org.chalkspace.kp.diff.Plan;
import org.chalkspace.protocol.Chain;
import org.chalkspace.protocol.Client;
import org.chalkspace.protocol.Guard;
import org.chalkspace.protocol.KpReport;
import org.chalkspace.protocol.Lease;
import org.chalkspace.protocol.Outcome;
import org.chalkspace.protocol.Term;
import org.chalkspace.protocol.Transaction;
import org.jspecify.annotations.Nullable;

/**
 * Seeks the KP's lease, and commits plans under it, one at a time. Changes that arrive meanwhile go into the next step,
 * so load makes steps larger and no queue longer. All that it tells is on the KP's thread.
 */
public final class Publisher implements AutoCloseable {
    private static final long NO_LEASE = 0;

    /** Hears of the lease, and of what became of each plan. */
    public interface Listener {
        void acquired(Set<Term.Iri> heldPredicates);

        void standingBy();

        void committed();

        /** The plan was overtaken, or its fate is unknown. Either way the next plan's guard makes it safe to retry. */
        void stale(Plan plan);

        void refused(Plan plan, String reason);
    }

    private final Client client;
    private final Executor thread;
    private final Listener listener;
    private final Lease lease;
    private long token = NO_LEASE;
    private boolean committing;
    private boolean hasTurn;

    public Publisher(Client client, Duration leaseLength, Executor thread, Listener listener) {
        this.client = client;
        this.thread = thread;
        this.listener = listener;
        lease = client.lease(leaseLength, new Lease.Listener() {
            @Override
            public void acquired(long granted, Set<Term.Iri> heldPredicates) {
                thread.execute(() -> {
                    token = granted;
                    listener.acquired(heldPredicates);
                });
            }

            @Override
            public void standingBy() {
                thread.execute(() -> {
                    token = NO_LEASE;
                    listener.standingBy();
                });
            }
        });
    }

    public boolean holdsLease() {
        return token != NO_LEASE;
    }

    public boolean canCommit() {
        return holdsLease() && !committing;
    }

    /** Whether others' writes are waiting for this KP. */
    public boolean hasTurn() {
        return hasTurn;
    }

    public void commit(Plan plan, Guard guard, Chain chain) {
        long usedToken = token;
        Transaction.Builder transaction =
                Transaction.builder().underLease(usedToken).guard(guard).chain(chain);
        plan.operations().forEach(transaction::add);
        committing = true;
        hasTurn = false;
        var unused = client.submit(transaction.build())
                .whenComplete((outcome, unreachable) -> thread.execute(() -> conclude(plan, usedToken, outcome)));
    }

    /** There is nothing to write. Lets go of the turn, if this KP has one. */
    public void pass() {
        if (hasTurn) {
            hasTurn = false;
            var unused = client.submit(Transaction.builder().underLease(token).build());
        }
    }

    private void conclude(Plan plan, long usedToken, @Nullable Outcome outcome) {
        committing = false;
        hasTurn = outcome instanceof Outcome.Stale stale && stale.turn();
        if (outcome instanceof Outcome.Fenced && token == usedToken) {
            token = NO_LEASE;
        }
        if (outcome instanceof Outcome.Committed) {
            listener.committed();
        } else if (outcome instanceof Outcome.Refused refused) {
            listener.refused(plan, refused.reason());
        } else {
            listener.stale(plan);
        }
    }

    public void report(KpReport report) {
        lease.report(report);
    }

    @Override
    public void close() {
        lease.close();
    }
}
