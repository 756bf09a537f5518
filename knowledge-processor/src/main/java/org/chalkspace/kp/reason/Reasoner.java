package org.chalkspace.kp.reason;

import static java.util.stream.Collectors.toSet;

import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.chalkspace.kp.lineage.Authorship;
import org.chalkspace.kp.lineage.Origins;
import org.chalkspace.kp.lineage.Tracer;
import org.chalkspace.kp.lineage.Verdict;
import org.chalkspace.kp.observe.Footprint;
import org.chalkspace.kp.observe.Replica;
import org.chalkspace.kp.observe.Time;
import org.chalkspace.kp.observe.Verb;
import org.chalkspace.kp.policy.Guest;
import org.chalkspace.kp.policy.Overspent;
import org.chalkspace.kp.policy.Purse;
import org.chalkspace.kp.policy.Referee;
import org.chalkspace.kp.rdf.Fact;
import org.chalkspace.kp.rdf.NotRdfException;
import org.chalkspace.kp.seal.Orders;
import org.chalkspace.protocol.Assertion;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.incremental.Budget;
import org.chalkspace.solver.incremental.Leaning.Wish;
import org.chalkspace.solver.incremental.Reasoning;
import org.chalkspace.solver.incremental.SessionOptions;
import org.chalkspace.solver.incremental.Step;
import org.chalkspace.solver.syntax.Diagnostic;
import org.chalkspace.solver.syntax.Signature;
import org.chalkspace.solver.syntax.Statement;

/** Feeds the replica's changes to a solving session. Among equally good answers it asks for one that writes nothing. */
public final class Reasoner {
    /** A search that found nothing in time may only have met a cold JVM or a busy machine. */
    private static final int TRIES = 3;

    private static final List<Verb> EDITS = List.of(Verb.INSERT, Verb.DELETE);

    private final Lineup lineup;
    private final Replica replica;
    private final Referee referee;
    private final Reasoning session;
    private final Tracer tracer;
    private final boolean readsHeld;
    private final Purse purse = new Purse();

    /** The guests whose rules the verdict in hand has come across. */
    private final Set<Guest> cited = new HashSet<>();

    /** Kept from the session until it solves, since it would remember each reading that came and went meanwhile. */
    private Set<Value.Function> arriving = new LinkedHashSet<>();

    private List<Value.Function> time = List.of();
    private int triesLeft = TRIES;

    /** {@code outdated} hears of each atom whose {@link #judge verdict} may have changed. */
    public Reasoner(
            Lineup lineup,
            Replica replica,
            Referee referee,
            Consumer<Value.Function> outdated,
            BooleanSupplier cancelled) {
        this(lineup, replica, referee, outdated, cancelled, Budget.fittingHeap());
    }

    /** {@code hosts} is the budget of the rules that are not a guest's. */
    public Reasoner(
            Lineup lineup,
            Replica replica,
            Referee referee,
            Consumer<Value.Function> outdated,
            BooleanSupplier cancelled,
            Budget hosts) {
        this.lineup = lineup;
        this.replica = replica;
        this.referee = referee;
        // Of many answers, fuzzy rules take the one with the degrees that are held.
        readsHeld = lineup.footprint().mentions(Footprint.HELD) || lineup.host().isFuzzy();
        tracer = new Tracer(new BoardOrigins(), outdated);
        Set<Signature> outputs = new HashSet<>(Set.of(Guest.DELETES, Guest.TRESPASSES));
        Stream.of(Verb.values()).map(Verb::signature).forEach(outputs::add);
        outputs.addAll(Orders.PREDICATES);
        session = lineup.open(SessionOptions.reporting(outputs)
                .withDispensable(Stream.of(Verb.values()).map(Verb::signature).collect(toSet()))
                .withLeaning(this::wish)
                .withCancelled(cancelled)
                .withWatcher(tracer::invalidate)
                .withBudgets(rule -> lineup.guestOf(rule).map(Guest::budget).orElse(hosts)));
    }

    /** The fact's assertions have changed. All that the rules know of the board passes through here. */
    public void touched(Fact fact) {
        Value.Function triple = fact.atom(Signature.TRIPLE.name());
        if (lineup.host().footprint().reads(fact)) {
            give(triple, !referee.counting(fact).isEmpty());
        }
        for (Guest guest : lineup.guests()) {
            if (guest.footprint().reads(fact)) {
                give(guest.own(triple), !readableBy(guest, fact).isEmpty());
            }
        }
        if (readsHeld) {
            give(fact.atom(Footprint.HELD.name()), replica.isHeldHere(fact));
        }
        for (Verb verb : EDITS) {
            Value.Function edit = fact.atom(verb.signature().name());
            if (session.find(edit).isPresent() && wish(edit) == Wish.FALSE) {
                // The edit would now write something, and another answer as good might not.
                session.reconsider(edit);
                makeDue();
            }
        }
    }

    private List<Assertion> readableBy(Guest guest, Fact fact) {
        return referee.counting(fact).stream()
                .filter(assertion -> !assertion.isSealed() && assertion.admits(guest.owner()))
                .toList();
    }

    /** Replaces the facts about time. Returns whether they changed. */
    public boolean setTime(List<Value.Function> facts) {
        if (facts.equals(time)) {
            return false;
        }
        time.stream().filter(fact -> !facts.contains(fact)).forEach(fact -> giveToAll(fact, false));
        facts.stream().filter(fact -> !time.contains(fact)).forEach(fact -> giveToAll(fact, true));
        time = facts;
        return true;
    }

    private void giveToAll(Value.Function fact, boolean holds) {
        give(fact, holds);
        lineup.guests().forEach(guest -> give(guest.own(fact), holds));
    }

    private void give(Value.Function fact, boolean holds) {
        // A fact that stays may have other owners now.
        session.find(fact).ifPresent(tracer::invalidate);
        if (holds) {
            arriving.add(fact);
        } else {
            arriving.remove(fact);
            session.remove(fact);
        }
        makeDue();
    }

    /** Returns whether a source is due to be asked again. */
    public boolean advanceTo(Instant now) {
        boolean due = session.advanceTo(now);
        if (due) {
            makeDue();
        }
        return due;
    }

    public Instant nextCall() {
        return session.nextCall();
    }

    public List<Diagnostic> failedCalls() {
        return session.failedCalls();
    }

    public void makeDue() {
        triesLeft = TRIES;
    }

    /** Whether solving could give something new. */
    public boolean isDue() {
        return triesLeft > 0;
    }

    public Step solve(Duration timeLimit) {
        arriving.forEach(session::add);
        arriving = new LinkedHashSet<>();
        purse.beginStep();
        Step step = session.step(timeLimit);
        triesLeft = step instanceof Step.Unknown ? triesLeft - 1 : 0;
        return step;
    }

    /**
     * The lineage of an atom of the latest answer, or why it must be withheld.
     *
     * @throws Overspent if a guest's results are too large
     */
    public Verdict judge(Value.Function action) {
        cited.clear();
        Verdict verdict = tracer.judge(session.find(action).orElseThrow());
        if (verdict instanceof Verdict.Admitted admitted) {
            cited.forEach(guest -> purse.charge(guest, admitted.lineage()));
        }
        return verdict;
    }

    private Wish wish(Value.Function output) {
        if (Signature.of(output).equals(Guest.TRESPASSES) || Orders.PREDICATES.contains(Signature.of(output))) {
            return Wish.EITHER;
        }
        try {
            return output.name().equals(Verb.SUBSCRIBE.signature().name()) ? Wish.EITHER : wish(Action.of(output));
        } catch (NotRdfException neverWritten) {
            return Wish.EITHER;
        }
    }

    private Wish wish(Action action) {
        Fact fact = action.fact();
        return switch (action.verb()) {
            case HOLD -> replica.isHeldHere(fact) ? Wish.TRUE : Wish.FALSE;
            case INSERT -> replica.isInsertedHere(fact) ? Wish.EITHER : Wish.FALSE;
            case DELETE -> replica.assertionsOf(fact).stream().anyMatch(action::deletes) ? Wish.FALSE : Wish.EITHER;
            case SUBSCRIBE -> Wish.EITHER;
        };
    }

    private final class BoardOrigins implements Origins {
        @Override
        public List<Assertion> behind(Value.Function given) {
            Value.Function atom = lineup.factOf(given);
            List<Value> parts = atom.arguments();
            Signature predicate = Signature.of(atom);
            if (predicate.equals(Time.NOW) || predicate.equals(Time.CLOCK) || predicate.isHidden()) {
                return List.of();
            }
            var fact = new Fact(parts.get(0), parts.get(1), parts.get(2));
            if (predicate.equals(Footprint.HELD)) {
                return replica.heldHere(fact);
            }
            return lineup.guestOf(given).map(guest -> readableBy(guest, fact)).orElseGet(() -> referee.counting(fact));
        }

        @Override
        public Authorship of(Statement rule) {
            if (!lineup.guests().isEmpty()) {
                lineup.guestOf(rule).ifPresent(cited::add);
            }
            return lineup.authorshipOf(rule);
        }

        @Override
        public String print(Value.Function atom) {
            return lineup.print(atom)
                    + session.degreeOf(atom).map(degree -> " = " + degree).orElse("");
        }
    }
}
