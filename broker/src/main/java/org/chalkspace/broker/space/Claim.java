package org.chalkspace.broker.space;

import java.time.Duration;
import java.util.Set;
import java.util.UUID;
import java.util.function.Supplier;
import org.chalkspace.protocol.KpReport;
import org.chalkspace.protocol.Term;
import org.chalkspace.protocol.wire.Replies;

/** One connected process's claim to the lease on its name, and what it last reported. */
final class Claim {
    private static final long UNTOLD = -1;
    private static final long STANDING_BY = 0;

    private final Conversation conversation;
    private final Duration length;
    private final boolean stoodByBefore;
    private KpReport report = Seat.bare("starting");
    private long told = UNTOLD;
    private long renewedAt;

    Claim(Conversation conversation, Duration length, boolean stoodByBefore) {
        this.conversation = conversation;
        this.length = length;
        this.stoodByBefore = stoodByBefore;
    }

    UUID session() {
        return conversation.session();
    }

    Duration length() {
        return length;
    }

    KpReport report() {
        return report;
    }

    void report(KpReport newer) {
        report = newer;
    }

    void renew(long now) {
        renewedAt = now;
    }

    boolean isAlive(long now) {
        return now - renewedAt < length.toNanos();
    }

    boolean standsBy() {
        return told == STANDING_BY || (told == UNTOLD && stoodByBefore);
    }

    boolean isSettled() {
        return report.settledAt() >= conversation.lastDelivery();
    }

    void tellHeld(long token, Supplier<Set<Term.Iri>> heldPredicates) {
        if (told != token) {
            told = token;
            Set<Term.Iri> predicates = heldPredicates.get();
            conversation.replyInSync(out -> out.leaseHeld(token, predicates));
        }
    }

    void tellToStandBy() {
        if (told != STANDING_BY) {
            told = STANDING_BY;
            conversation.replyInSync(Replies::standBy);
        }
    }
}
