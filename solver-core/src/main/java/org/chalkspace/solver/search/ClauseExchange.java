package org.chalkspace.solver.search;

import org.chalkspace.solver.nogood.IntList;
import org.chalkspace.solver.nogood.Literals;

/** One thread's end of the channel through which two engines pass each other their best learnt clauses. */
final class ClauseExchange {
    private static final int MAX_GLUE = 4;
    private static final int MAX_SIZE = 40;

    private final int sharedVariables;
    private final ClauseQueue outbox;
    private final ClauseQueue inbox;

    /** Variables from {@code sharedVariables} on mean different things to the two engines. */
    ClauseExchange(int sharedVariables) {
        this(sharedVariables, new ClauseQueue(), new ClauseQueue());
    }

    private ClauseExchange(int sharedVariables, ClauseQueue outbox, ClauseQueue inbox) {
        this.sharedVariables = sharedVariables;
        this.outbox = outbox;
        this.inbox = inbox;
    }

    ClauseExchange otherEnd() {
        return new ClauseExchange(sharedVariables, /* outbox= */ inbox, /* inbox= */ outbox);
    }

    void offer(IntList clause, int glue) {
        if (glue > MAX_GLUE || clause.size() > MAX_SIZE) {
            return;
        }
        for (int i = 0; i < clause.size(); i++) {
            if (Literals.variable(clause.get(i)) >= sharedVariables) {
                return;
            }
        }
        synchronized (outbox) {
            outbox.add(clause, glue);
        }
    }

    void receive(ClauseQueue target) {
        synchronized (inbox) {
            inbox.moveTo(target);
        }
    }
}
