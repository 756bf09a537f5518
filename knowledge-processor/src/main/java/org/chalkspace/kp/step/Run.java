package org.chalkspace.kp.step;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.chalkspace.kp.diff.Intentions;
import org.chalkspace.kp.diff.Plan;
import org.chalkspace.kp.lineage.Verdict;
import org.chalkspace.kp.observe.Interests;
import org.chalkspace.kp.observe.Replica;
import org.chalkspace.kp.observe.Time;
import org.chalkspace.kp.observe.Verb;
import org.chalkspace.kp.policy.Guest;
import org.chalkspace.kp.rdf.Fact;
import org.chalkspace.kp.rdf.NotRdfException;
import org.chalkspace.kp.reason.Action;
import org.chalkspace.kp.reason.Lineup;
import org.chalkspace.kp.reason.Reasoner;
import org.chalkspace.kp.seal.Classifier;
import org.chalkspace.kp.seal.Mailroom;
import org.chalkspace.kp.seal.Orders;
import org.chalkspace.kp.seal.Sealing;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.incremental.Step;
import org.chalkspace.solver.syntax.Signature;
import org.jspecify.annotations.Nullable;

/** One version of the rules at work on the replica: it passes what the reasoner concludes to the later stages. */
final class Run {
    private final Lineup lineup;
    private final Replica replica;
    private final Admission admission;
    private final Interests interests;
    private final Health health;
    private final Duration timeLimit;
    private final Time time;
    private final Reasoner reasoner;
    private final Intentions intentions;
    private final Classifier classifier;
    private final Sealing sealing;
    private final Complaints complaints;
    private final Doorkeeper doorkeeper;
    private final Map<Value.Function, Value.Function> subscriptions = new HashMap<>();
    private boolean answered;
    private @Nullable String failure;

    Run(
            Lineup lineup,
            Replica replica,
            Admission admission,
            Interests interests,
            Mailroom mailroom,
            Settings settings,
            Health health) {
        this.lineup = lineup;
        this.replica = replica;
        this.admission = admission;
        this.interests = interests;
        this.health = health;
        timeLimit = settings.timeLimit();
        time = new Time(lineup.footprint(), settings.clock().getZone());
        classifier = new Classifier(lineup.outline(), replica);
        sealing = new Sealing(mailroom, classifier);
        intentions = new Intentions(replica, sealing, this::judge);
        reasoner = new Reasoner(lineup, replica, admission.referee(), intentions::rejudge, health::isStopping);
        complaints = new Complaints(lineup, classifier, health);
        doorkeeper = new Doorkeeper(lineup.guests(), admission.guests(), reasoner, health, this::trial);
        replica.facts().forEach(this::touched);
    }

    private Verdict judge(Value.Function action) {
        return reasoner.judge(action);
    }

    void touched(Fact fact) {
        reasoner.touched(fact);
        classifier.touched(fact);
        intentions.recheck(fact);
        if (interests.isSubscribed(fact)) {
            reasoner.makeDue();
        }
    }

    /** A certificate has come, or has been revoked. */
    void keysChanged() {
        sealing.secrets().forEach(intentions::recheck);
    }

    /** Returns whether the rules see that time has passed. */
    boolean tick(Instant now) {
        boolean callsDue = reasoner.advanceTo(now);
        return reasoner.setTime(time.factsAt(now)) || callsDue;
    }

    Instant nextTick(Instant now) {
        return Collections.min(List.of(time.nextChange(now), reasoner.nextCall()));
    }

    boolean isDue() {
        return reasoner.isDue();
    }

    /** Solves. Returns false, with nothing to write, if that put a guest in quarantine. */
    boolean reason(Instant now) {
        long start = System.nanoTime();
        Step step = reasoner.solve(timeLimit);
        if (!lineup.guests().isEmpty() && doorkeeper.expelCulprits(step, now)) {
            return false;
        }
        answered = step instanceof Step.Solved;
        classify(step);
        if (step instanceof Step.Solved solved) {
            solved.removed().forEach(atom -> act(atom, false));
            solved.added().forEach(atom -> act(atom, true));
        }
        health.stepped(Duration.ofNanos(System.nanoTime() - start));
        complaints.afterSolving(step, reasoner.failedCalls());
        failure = step instanceof Step.Failed failed ? complaints.describe(failed.cause()) : null;
        return true;
    }

    /** Comes before anything of the step is acted on or quoted. */
    private void classify(Step step) {
        Set<Value> reordered = new HashSet<>();
        if (step instanceof Step.Solved solved) {
            solved.removed().forEach(atom -> classifier.order(atom, false).ifPresent(reordered::add));
            solved.added().forEach(atom -> classifier.order(atom, true).ifPresent(reordered::add));
        }
        if (classifier.review()) {
            intentions.recheck(predicate -> true);
        } else if (!reordered.isEmpty()) {
            intentions.recheck(reordered::contains);
        }
    }

    /** Why the rules failed in the last step, such as by a grounding that ran away. */
    Optional<String> failure() {
        return Optional.ofNullable(failure);
    }

    private Step trial(List<Guest> guests, Instant now) {
        var trial = new Reasoner(lineup.with(guests), replica, admission.referee(), atom -> {}, health::isStopping);
        replica.facts().forEach(trial::touched);
        trial.setTime(time.factsAt(now));
        return trial.solve(timeLimit);
    }

    boolean hasAnswer() {
        return answered;
    }

    Plan plan() {
        if (!answered) {
            return Plan.NOTHING;
        }
        Plan plan = intentions.plan();
        if (sealing.hasSecrets()) {
            health.beDiscreet();
        }
        complaints.afterPlanning(intentions, sealing);
        return plan;
    }

    /** The plan was not committed, so its facts are compared again. */
    void retry(Plan plan) {
        plan.facts().forEach(intentions::recheck);
    }

    private void act(Value.Function atom, boolean derived) {
        if (Signature.of(atom).equals(Verb.SUBSCRIBE.signature())) {
            interests.subscribe(
                    derived
                            ? subscriptions.computeIfAbsent(atom, classifier::discreet)
                            : requireNonNull(subscriptions.remove(atom)),
                    derived);
            return;
        }
        if (Orders.PREDICATES.contains(Signature.of(atom))) {
            return;
        }
        try {
            Action action = Action.of(atom);
            if (derived) {
                interests.cover(action.verb(), action.fact());
                intentions.add(action);
            } else {
                intentions.remove(action);
            }
        } catch (NotRdfException e) {
            if (derived) {
                complaints.leftOut(atom, e);
            } else {
                complaints.noLongerDerived(atom);
            }
        }
    }
}
