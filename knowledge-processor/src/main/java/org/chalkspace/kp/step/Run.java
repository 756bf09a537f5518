package org.chalkspace.kp.step;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toCollection;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.chalkspace.kp.diff.Intentions;
import org.chalkspace.kp.diff.Plan;
import org.chalkspace.kp.lineage.Verdict;
import org.chalkspace.kp.observe.Interests;
import org.chalkspace.kp.observe.Replica;
import org.chalkspace.kp.observe.Time;
import org.chalkspace.kp.observe.Verb;
import org.chalkspace.kp.policy.Blame;
import org.chalkspace.kp.policy.Guest;
import org.chalkspace.kp.policy.Guests;
import org.chalkspace.kp.rdf.Fact;
import org.chalkspace.kp.rdf.NotRdfException;
import org.chalkspace.kp.reason.Action;
import org.chalkspace.kp.reason.Lineup;
import org.chalkspace.kp.reason.Reasoner;
import org.chalkspace.kp.ruleset.RuleSetName;
import org.chalkspace.kp.seal.Classifier;
import org.chalkspace.kp.seal.Mailroom;
import org.chalkspace.kp.seal.Orders;
import org.chalkspace.kp.seal.Sealing;
import org.chalkspace.kp.step.Health.Trouble;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.incremental.Step;
import org.chalkspace.solver.syntax.Diagnostic;
import org.chalkspace.solver.syntax.Signature;
import org.chalkspace.solver.syntax.Statement;
import org.jspecify.annotations.Nullable;

/** One version of the rules at work on the replica: it passes what the reasoner concludes to the later stages. */
final class Run {
    private static final int LISTED_PROBLEMS = 5;
    private static final int LISTED_RULES = 10;
    private static final Comparator<Statement> IN_READING_ORDER = Comparator.comparing(
                    (Statement statement) -> statement.span().source().name())
            .thenComparing(statement -> statement.span().start());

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
    private final Map<Value.Function, Value.Function> subscriptions = new HashMap<>();
    private final Map<Value.Function, String> notRdf = new LinkedHashMap<>();
    private boolean answered;
    private @Nullable String failure;
    private @Nullable Diagnostic investigatedCall;

    /** The rules of a slow search that the guests were cleared of, which takes solving the board again without them. */
    private Set<Statement> slowByItself = Set.of();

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
        if (!lineup.guests().isEmpty() && expelGuests(step, now)) {
            return false;
        }
        answered = step instanceof Step.Solved;
        classify(step);
        if (step instanceof Step.Solved solved) {
            solved.removed().forEach(atom -> act(atom, false));
            solved.added().forEach(atom -> act(atom, true));
            solved.warnings().forEach(warning -> health.warn(warning.span().toString(), describe(warning)));
        }
        health.stepped(Duration.ofNanos(System.nanoTime() - start));
        health.set(Trouble.NO_ANSWER, conflicts(step));
        health.set(Trouble.TIME_LIMIT, overruns(step));
        health.set(Trouble.NOT_RDF, leftOut());
        health.set(Trouble.FAILED_CALL, failedCalls(step));
        failure = step instanceof Step.Failed failed ? describe(failed.cause()) : null;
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

    private String describe(Diagnostic trouble) {
        return health.quoting(
                trouble.toString(),
                trouble.span() + ": this rule cannot work with some values, which may be sealed and are not shown");
    }

    private String describe(Value.Function action) {
        if (classifier.isOrderedSealed(action)) {
            health.beDiscreet();
        }
        return health.quoting(lineup.host().print(action), "an action");
    }

    /** Why the rules failed in the last step, such as by a grounding that ran away. */
    Optional<String> failure() {
        return Optional.ofNullable(failure);
    }

    private boolean expelGuests(Step step, Instant now) {
        Guests guests = admission.guests();
        if (step instanceof Step.Solved solved) {
            List<Value.Function> trespasses = solved.added().stream()
                    .filter(atom -> Signature.of(atom).equals(Guest.TRESPASSES))
                    .toList();
            trespasses.forEach(trespass -> guests.quarantine(trespass, now));
            if (!trespasses.isEmpty()) {
                return true;
            }
        }
        if (Blame.isSound(step)) {
            slowByItself = Set.of();
        }
        if (Blame.isAsBefore(step, slowByItself) || health.isStopping() || isFaultOfSource(step, now)) {
            return false;
        }
        Map<RuleSetName, String> culprits = Blame.assign(step, lineup.guests(), some -> trial(some, now));
        culprits.forEach((set, reason) -> guests.quarantine(set, reason, now));
        slowByItself = step instanceof Step.Solved solved ? solved.unproved() : Set.of();
        return !culprits.isEmpty();
    }

    /** Whether a call failed that has been looked into before, or that succeeds when it is made again. */
    private boolean isFaultOfSource(Step step, Instant now) {
        if (!(step instanceof Step.Failed failed && reasoner.failedCalls().contains(failed.cause()))) {
            investigatedCall = null;
            return false;
        }
        boolean known = failed.cause().equals(investigatedCall);
        investigatedCall = failed.cause();
        return known || !(trial(lineup.guests(), now) instanceof Step.Failed);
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
        health.set(Trouble.WITHHELD, withheld());
        health.set(
                Trouble.UNSEALABLE,
                firstOf(sealing.problems(lineup.host()::print), problem -> problem, "more results cannot be sealed"));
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
                notRdf.put(
                        atom,
                        describe(atom) + " is left out: "
                                + health.quoting(String.valueOf(e.getMessage()), "it is not RDF"));
            } else {
                notRdf.remove(atom);
            }
        }
    }

    private List<String> failedCalls(Step step) {
        return step instanceof Step.Solved
                ? firstOf(
                        reasoner.failedCalls(),
                        cause ->
                                "a call failed and will be made again, while the other rules go on: " + describe(cause),
                        "more calls failed")
                : List.of();
    }

    private List<String> conflicts(Step step) {
        return step instanceof Step.NoAnswer none
                ? List.of("no answer set, so nothing is written; these rules conflict:" + cite(none.rules()))
                : List.of();
    }

    private List<String> overruns(Step step) {
        if (step instanceof Step.Unknown unknown) {
            return List.of("the time limit came before any answer, so nothing is written; it was spent on:"
                    + cite(unknown.rules()));
        }
        if (step instanceof Step.Solved solved && !solved.unproved().isEmpty()) {
            return List.of("the time limit came before an answer was proved best, so the best so far is used; it was"
                    + " spent on:" + cite(solved.unproved()));
        }
        return List.of();
    }

    private String cite(Set<Statement> statements) {
        String listed = statements.stream()
                .sorted(IN_READING_ORDER)
                .limit(LISTED_RULES)
                .map(statement -> "\n  " + lineup.host().cite(statement))
                .collect(joining());
        int more = statements.size() - LISTED_RULES;
        return more > 0 ? listed + "\n  and " + more + " more" : listed;
    }

    private List<String> leftOut() {
        return firstOf(notRdf.values(), problem -> problem, "more actions are left out, since they are not RDF");
    }

    private List<String> withheld() {
        List<String> problems = firstOf(
                intentions.withheld().entrySet(),
                action -> describe(action.getKey()) + " is withheld: " + action.getValue(),
                "more actions are withheld");
        problems.addAll(firstOf(
                intentions.partlyDropped(),
                action -> describe(action) + " stands, but allow lists dropped some of its derivations",
                "more actions had derivations dropped"));
        return problems;
    }

    private static <T> List<String> firstOf(Collection<T> items, Function<T, String> describe, String more) {
        List<String> listed =
                items.stream().limit(LISTED_PROBLEMS).map(describe).collect(toCollection(ArrayList::new));
        if (items.size() > LISTED_PROBLEMS) {
            listed.add(more);
        }
        return listed;
    }
}
