package org.chalkspace.broker.space;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import org.chalkspace.broker.log.SpaceLog;
import org.chalkspace.broker.state.Applied;
import org.chalkspace.broker.state.Command;
import org.chalkspace.broker.state.Footprint;
import org.chalkspace.protocol.Guard;
import org.chalkspace.protocol.Identity;
import org.chalkspace.protocol.Outcome;
import org.chalkspace.protocol.RefusedException;
import org.chalkspace.protocol.Transaction;
import org.jspecify.annotations.Nullable;

/** One connection's way to write to a space. Its transactions apply in order. */
public final class Writer {
    private static final int REFUSALS_BEFORE_A_TURN = 2;
    private static final Duration LONGEST_TURN = Duration.ofMinutes(1);

    private final Space space;
    private final Identity identity;
    private @Nullable UUID turn;
    private int refusals;
    private boolean closed;

    Writer(Space space, Identity identity) {
        this.space = space;
        this.identity = identity;
    }

    /**
     * Calls one of the two callbacks, after the space's subscribers have been told of the transaction.
     *
     * @param unknown takes the reason why the node cannot tell the outcome
     */
    public void write(
            Transaction transaction,
            Command.@Nullable RequestId request,
            Consumer<Outcome> done,
            Consumer<String> unknown) {
        if (transaction.operations().size() > space.limits().operations()) {
            refuse(space.limits().transactionTooLarge(), done);
            return;
        }
        Transaction admitted;
        try {
            admitted = space.admission().admit(space, identity, request, transaction);
        } catch (RefusedException e) {
            refuse(String.valueOf(e.getMessage()), done);
            return;
        }
        append(admitted, request, done, unknown);
    }

    private void append(
            Transaction transaction,
            Command.@Nullable RequestId request,
            Consumer<Outcome> done,
            Consumer<String> unknown) {
        long bytes = Footprint.bytes(transaction);
        Optional<String> objection = space.quotas().objection(identity.party().name(), transaction, bytes);
        // The retry of a write that has applied must hear so.
        if (objection.isPresent() && !(request != null && space.log().hasApplied(request))) {
            refuse(objection.get(), done);
            return;
        }
        if (!space.reserve(bytes)) {
            space.counters().count(Counters.Event.BUSY);
            // Not a refusal: this may be the retry of a transaction that has been applied.
            unknown.accept(
                    "the node is busy: over " + Limits.size(space.limits().queuedBytes()) + " of writes are waiting");
            return;
        }
        var receipt = new SpaceLog.Receipt() {
            @Override
            public void applied(Applied result) {
                space.unreserve(bytes);
                settle(transaction.guard(), space.counters().count(result.outcome()), done);
            }

            @Override
            public void unknown(String reason) {
                space.unreserve(bytes);
                unknown.accept(reason);
            }
        };
        space.turns()
                .admit(
                        this,
                        patterns -> transaction.operations().stream()
                                .anyMatch(each -> patterns.overlaps(Footprint.reach(each))),
                        () -> space.log().append(new Command.Write(identity, request, transaction), bytes, receipt));
    }

    /** Ends its turn. Writes that are on their way still apply. */
    public void close() {
        closed = true;
        endTurn();
    }

    private void refuse(String reason, Consumer<Outcome> done) {
        done.accept(space.counters().count(new Outcome.Refused(reason)));
    }

    private void endTurn() {
        if (turn != null && space.turns().end(this) && space.log().isShared()) {
            space.log().append(new Command.Turn(turn, Set.of(), Duration.ZERO), () -> {});
        }
    }

    /** Writes that are already on their way would spoil the turn, so the KP hears of it after them. */
    private void beginTurn(Guard guard, Consumer<Outcome> done) {
        Duration limit = Collections.min(List.of(guard.turn(), LONGEST_TURN));
        turn = Objects.requireNonNullElseGet(turn, UUID::randomUUID);
        space.turns().begin(this, guard.patterns(), limit);
        space.log()
                .append(
                        space.log().isShared()
                                ? new Command.Turn(turn, guard.patterns(), limit)
                                : new Command.Barrier(),
                        () -> done.accept(new Outcome.Stale(space.view().version(), true)));
    }

    private void settle(@Nullable Guard guard, Outcome outcome, Consumer<Outcome> done) {
        if (guard == null || !(outcome instanceof Outcome.Stale)) {
            refusals = 0;
            endTurn();
            done.accept(outcome);
        } else if (++refusals < REFUSALS_BEFORE_A_TURN || guard.turn().isZero() || !identity.isSteward() || closed) {
            done.accept(outcome);
        } else {
            beginTurn(guard, done);
        }
    }
}
