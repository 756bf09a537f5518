package org.chalkspace.kp.reason;

import static java.util.stream.Collectors.toSet;

import java.time.Duration;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.chalkspace.kp.observe.Replica;
import org.chalkspace.kp.observe.Verb;
import org.chalkspace.kp.rdf.Fact;
import org.chalkspace.kp.rdf.NotRdfException;
import org.chalkspace.kp.rdf.Values;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.incremental.Leaning.Wish;
import org.chalkspace.solver.incremental.Session;
import org.chalkspace.solver.incremental.SessionOptions;
import org.chalkspace.solver.incremental.Step;
import org.chalkspace.solver.syntax.Signature;

/** Feeds the replica's changes to a solving session. Among equally good answers it asks for one that writes nothing. */
public final class Reasoner {
    /** A search that found nothing in time may only have met a cold JVM or a busy machine. */
    private static final int TRIES = 3;

    private static final List<Verb> EDITS = List.of(Verb.INSERT, Verb.DELETE);

    private final Rulebook rules;
    private final Replica replica;
    private final Session session;
    private final boolean readsHeld;
    private List<Value.Function> time = List.of();
    private int triesLeft = TRIES;

    public Reasoner(Rulebook rules, Replica replica, BooleanSupplier cancelled) {
        this.rules = rules;
        this.replica = replica;
        readsHeld = rules.readsHeld();
        SessionOptions options = SessionOptions.reporting(
                Stream.of(Verb.values()).map(Verb::signature).collect(toSet()));
        session = new Session(rules.program(), options.withLeaning(this::wish).withCancelled(cancelled));
    }

    /** The fact's assertions have changed. All that the rules know of the board passes through here. */
    public void touched(Fact fact) {
        if (rules.footprint().reads(fact)) {
            give(fact.atom(Signature.TRIPLE.name()), replica.isPresent(fact));
        }
        if (readsHeld) {
            give(fact.atom(Rulebook.HELD.name()), replica.isHeldHere(fact));
        }
        for (Verb verb : EDITS) {
            Value.Function edit = fact.atom(verb.signature().name());
            if (session.find(edit).isPresent() && wish(verb, fact) == Wish.FALSE) {
                // The edit would now write something, and another answer as good might not.
                session.reconsider(edit);
                makeDue();
            }
        }
    }

    /** Replaces the facts about time. Returns whether they changed. */
    public boolean setTime(List<Value.Function> facts) {
        if (facts.equals(time)) {
            return false;
        }
        time.stream().filter(fact -> !facts.contains(fact)).forEach(fact -> give(fact, false));
        facts.forEach(fact -> give(fact, true));
        time = facts;
        return true;
    }

    private void give(Value.Function fact, boolean holds) {
        if (holds) {
            session.add(fact);
        } else {
            session.remove(fact);
        }
        makeDue();
    }

    public void makeDue() {
        triesLeft = TRIES;
    }

    /** Whether solving could give something new. */
    public boolean isDue() {
        return triesLeft > 0;
    }

    public Step solve(Duration timeLimit) {
        Step step = session.step(timeLimit);
        triesLeft = step instanceof Step.Unknown ? triesLeft - 1 : 0;
        return step;
    }

    private Wish wish(Value.Function action) {
        try {
            return wish(Verb.of(Signature.of(action)).orElseThrow(), Fact.of(Values.triple(action)));
        } catch (NotRdfException neverWritten) {
            return Wish.EITHER;
        }
    }

    private Wish wish(Verb verb, Fact fact) {
        return switch (verb) {
            case HOLD -> replica.isHeldHere(fact) ? Wish.TRUE : Wish.FALSE;
            case INSERT -> replica.isInsertedHere(fact) ? Wish.EITHER : Wish.FALSE;
            case DELETE -> replica.isDeletable(fact) ? Wish.FALSE : Wish.EITHER;
            case SUBSCRIBE -> Wish.EITHER;
        };
    }
}
