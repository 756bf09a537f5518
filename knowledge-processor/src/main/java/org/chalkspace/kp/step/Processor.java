package org.chalkspace.kp.step;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.stream.Stream;
import org.chalkspace.kp.diff.Plan;
import org.chalkspace.kp.observe.Footprint;
import org.chalkspace.kp.observe.Interests;
import org.chalkspace.kp.observe.Observer;
import org.chalkspace.kp.observe.Replica;
import org.chalkspace.kp.policy.Guest;
import org.chalkspace.kp.policy.Overspent;
import org.chalkspace.kp.publish.LoopWatch;
import org.chalkspace.kp.publish.Publisher;
import org.chalkspace.kp.rdf.Fact;
import org.chalkspace.kp.reason.Lineup;
import org.chalkspace.kp.reason.Rulebook;
import org.chalkspace.kp.seal.Mailroom;
import org.chalkspace.kp.source.RuleSource;
import org.chalkspace.kp.step.Health.Trouble;
import org.chalkspace.protocol.Assertion;
import org.chalkspace.protocol.Chain;
import org.chalkspace.protocol.Client;
import org.chalkspace.protocol.Guard;
import org.chalkspace.protocol.KpReport;
import org.chalkspace.protocol.Omission;
import org.chalkspace.protocol.RefusedException;
import org.chalkspace.protocol.Term;
import org.chalkspace.protocol.provenance.Source;
import org.jspecify.annotations.Nullable;

/**
 * A KP, as a state machine for one thread. Events reach it through the executor that it is given; after each batch of
 * them, and at each time that it asks for, the owner of the thread calls {@link #advance}.
 */
public final class Processor implements AutoCloseable {
    private static final Duration PAUSE_AFTER_REFUSAL = Duration.ofSeconds(2);

    private final Settings settings;
    private final Executor thread;
    private final Health health;
    private final Replica replica;
    private final Mailroom mailroom;
    private final Interests interests;
    private final LoopWatch loops;
    private final Observer observer;
    private final Publisher publisher;
    private final Admission admission;
    private final @Nullable Source limit;
    private final RuleSource.Following following;

    private @Nullable Rulebook rules;

    /** The last rules that got through a step, to go back to if newer ones fail in their first. */
    private @Nullable Rulebook proven;

    /** Null until the first step with these rules and this lease. */
    private @Nullable Run run;

    private List<Guest> guests = List.of();
    private Instant retryAt = Instant.MIN;
    private long rulesVersion;
    private @Nullable Fact lastWritten;

    public Processor(Client client, Settings settings, Executor thread, Health health) {
        String name = client.identity().party().name();
        this.settings = settings;
        this.thread = thread;
        this.health = health;
        replica = new Replica(name);
        loops = new LoopWatch(name, settings.longestChain());
        mailroom = new Mailroom(client, replica, new MailEvents());
        interests = new Interests(mailroom.patterns());
        observer = new Observer(client, thread, mailroom, replica, new BoardEvents());
        publisher = new Publisher(client, settings.lease(), thread, new CommitEvents());
        Set<String> allow = settings.hospitality().allow();
        limit = allow == null ? null : new Source(client.identity().party(), allow);
        admission = new Admission(client, settings, replica, thread, health, this::startOver);
        following = settings.rules().follow(client, new RuleEvents());
    }

    /**
     * Steps if there is cause, and reports. Returns when to call again if no event comes, or {@link Instant#MAX}. That
     * is real time, as are all pauses, since the clock of the rules may be set or stand still.
     */
    public Instant advance() {
        health.waiters().beginStep();
        Instant now = settings.clock().instant();
        Instant real = Instant.now();
        boolean settled = rules != null && admission.isReady() && mayStep(real) && step(rules, now);
        describeLoop(real);
        publisher.report(health.report(
                publisher.holdsLease(),
                rules == null ? Map.of() : rules.texts(),
                settled || isResting() ? newestVersion() : KpReport.BUSY));
        if (settled) {
            health.ready().complete(true);
        }
        if (settled || isResting() || health.has(Trouble.ENDLESS_LOOP)) {
            health.waiters().release();
        }
        Stream<Instant> ticks = Stream.of(run == null ? Instant.MAX : run.nextTick(now), admission.nextChange(now))
                .filter(tick -> tick.isBefore(Instant.MAX))
                .map(tick -> real.plus(Duration.between(now, tick)));
        return Stream.concat(ticks, Stream.of(retryAt, loops.pausedUntil(), loops.complainsUntil()))
                .filter(real::isBefore)
                .min(Instant::compareTo)
                .orElse(Instant.MAX);
    }

    private long newestVersion() {
        return Math.max(observer.version(), Math.max(rulesVersion, admission.version()));
    }

    private boolean mayStep(Instant now) {
        boolean paused = now.isBefore(retryAt) || now.isBefore(loops.pausedUntil());
        return isCurrent() && publisher.canCommit() && (!paused || publisher.hasTurn());
    }

    private boolean isCurrent() {
        observer.watch(interests.watched());
        return observer.isCurrent();
    }

    /** Whether there is work that this process cannot do, so that nobody should wait for it. */
    private boolean isResting() {
        return publisher.holdsLease()
                ? health.has(Trouble.REFUSAL)
                : health.ready().isDone();
    }

    /** Returns whether the board already is as the rules want it, or as near as they can say. */
    private boolean step(Rulebook current, Instant now) {
        List<Guest> admitted = admission.decide(now, this::recounted).orElse(null);
        if (admitted == null) {
            publisher.pass();
            return true;
        }
        if (!admitted.equals(guests)) {
            guests = admitted;
            use(current);
            if (!isCurrent()) {
                return false;
            }
        }
        Run active =
                run == null ? new Run(lineup(current), replica, admission, interests, mailroom, settings, health) : run;
        run = active;
        if (active.tick(now)) {
            loops.causedBy(Chain.NONE);
        }
        if (active.isDue()) {
            if (active.reason(now)) {
                active.failure().ifPresentOrElse(cause -> failed(current, cause), () -> succeeded(current));
            } else {
                run = null;
            }
        }
        if (run == null || active.isDue()) {
            thread.execute(() -> {});
            return false;
        }
        return isCurrent() && write(active, now);
    }

    private Lineup lineup(Rulebook book) {
        return new Lineup(book, guests, limit);
    }

    /** Other assertions of the fact count now. */
    private void recounted(Fact fact) {
        if (run != null) {
            run.touched(fact);
        }
    }

    private void succeeded(Rulebook current) {
        proven = current;
        health.clear(Trouble.CRASH, Trouble.FAILED_STEP);
    }

    private void failed(Rulebook current, String cause) {
        if (proven == null || proven.equals(current)) {
            health.set(Trouble.FAILED_STEP, "the step failed, so nothing is written: " + cause);
        } else {
            keepOldRules(cause);
            use(proven);
        }
    }

    /** Returns whether there was nothing to write. */
    private boolean write(Run active, Instant now) {
        Plan plan;
        try {
            plan = active.plan();
        } catch (Overspent excess) {
            admission.guests().quarantine(excess, now);
            run = null;
            thread.execute(() -> {});
            return false;
        }
        if (!plan.isEmpty()) {
            publish(plan);
            return false;
        }
        publisher.pass();
        loops.answered();
        health.clear(Trouble.REFUSAL);
        if (active.hasAnswer()) {
            interests.dropInherited();
        }
        if (active.isDue()) {
            // Planning has recognised an envelope that the rules read as held.
            thread.execute(() -> {});
            return false;
        }
        return isCurrent();
    }

    private void publish(Plan plan) {
        Chain chain = loops.extend(replica.fingerprint());
        publisher.commit(plan, new Guard(observer.version(), interests.guarded(), settings.timeLimit()), chain);
        loops.wrote(chain, Instant.now());
        lastWritten = plan.facts().stream().findFirst().orElse(lastWritten);
    }

    private void describeLoop(Instant now) {
        Optional<String> complaint = loops.complaint(now, this::describeLastWrite);
        Trouble trouble = loops.isSlowing() ? Trouble.ENDLESS_LOOP : Trouble.LONG_CHAIN;
        if (complaint.isEmpty() || !health.has(trouble)) {
            health.clear(Trouble.ENDLESS_LOOP, Trouble.LONG_CHAIN);
            complaint.ifPresent(problem -> health.set(trouble, problem));
        }
    }

    private String describeLastWrite() {
        return rules == null || lastWritten == null
                ? "the board"
                : rules.print(lastWritten.predicate())
                        + health.quoting(" of " + rules.print(lastWritten.subject()), "");
    }

    private void keepOldRules(String problem) {
        health.set(Trouble.BROKEN_RULES, "the new rules cannot run, so nothing changes: " + problem);
    }

    /** Starts these rules afresh at the next step. */
    private void use(Rulebook book) {
        rules = book;
        run = null;
        Footprint footprint = lineup(book).footprint().and(admission.referee().footprint());
        interests.reset(footprint, footprint.mentions(Footprint.HELD));
    }

    private void startOver() {
        if (rules != null) {
            use(rules);
        }
    }

    @Override
    public void close() {
        following.close();
        admission.close();
        observer.close();
        publisher.close();
    }

    private final class BoardEvents implements Observer.Listener {
        @Override
        public void touched(Fact fact) {
            if (replica.assertionsOf(fact).stream().anyMatch(Assertion::isSealed)) {
                health.beDiscreet();
            }
            admission.referee().touched(fact);
            recounted(fact);
        }

        @Override
        public void causedBy(Chain chain) {
            loops.causedBy(chain);
        }

        @Override
        public void disconnected(String reason) {
            health.note("lost the node, and will keep trying: " + reason);
        }

        @Override
        public void reconnected() {
            health.note("connected again");
        }

        @Override
        public void omitted(List<Omission> omissions) {
            health.unverified(Trouble.UNVERIFIED, omissions);
        }

        @Override
        public void refused(String reason) {
            throw new RefusedException("the node refused the subscription: " + reason);
        }
    }

    private final class MailEvents implements Mailroom.Listener {
        @Override
        public void resultChanged(Fact fact) {
            recounted(fact);
        }

        @Override
        public void keysChanged() {
            if (run != null) {
                run.keysChanged();
            }
        }
    }

    private final class CommitEvents implements Publisher.Listener {
        @Override
        public void acquired(Set<Term.Iri> heldPredicates) {
            interests.inherit(heldPredicates);
            startOver();
            if (health.ready().isDone()) {
                health.note("took the lease");
            }
        }

        @Override
        public void standingBy() {
            run = null;
            if (!health.ready().complete(false)) {
                health.note("standing by: another process has the lease");
            }
        }

        @Override
        public void committed() {
            health.clear(Trouble.REFUSAL);
            health.ready().complete(true);
        }

        @Override
        public void stale(Plan plan) {
            health.wasStale();
            loops.unwrite();
            retry(plan);
        }

        @Override
        public void refused(Plan plan, String reason) {
            health.set(Trouble.REFUSAL, "the node refused a step: " + reason);
            health.ready().complete(true);
            retryAt = Instant.now().plus(PAUSE_AFTER_REFUSAL);
            retry(plan);
        }

        private void retry(Plan plan) {
            if (run != null) {
                run.retry(plan);
            }
        }
    }

    private final class RuleEvents implements RuleSource.Listener<Rulebook> {
        @Override
        public void loaded(Rulebook book) {
            thread.execute(() -> {
                if (rules != null) {
                    health.note("loaded new rules");
                }
                health.forgetWarnings();
                book.warnings().forEach(warning -> health.note(warning.toString()));
                health.clear(Trouble.BROKEN_RULES, Trouble.NO_RULES);
                use(book);
            });
        }

        @Override
        public void broken(String problem) {
            thread.execute(() -> {
                keepOldRules(problem);
                if (rules == null) {
                    use(Rulebook.EMPTY);
                }
            });
        }

        @Override
        public void absent(String reason) {
            thread.execute(() -> {
                health.clear(Trouble.BROKEN_RULES);
                health.set(Trouble.NO_RULES, reason + "; the KP holds nothing until it is");
                use(Rulebook.EMPTY);
            });
        }

        @Override
        public void reached(long version) {
            thread.execute(() -> rulesVersion = version);
        }
    }
}
