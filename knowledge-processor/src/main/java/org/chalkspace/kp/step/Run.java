package org.chalkspace.kp.step;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toCollection;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.chalkspace.kp.diff.Intentions;
import org.chalkspace.kp.diff.Plan;
import org.chalkspace.kp.observe.Interests;
import org.chalkspace.kp.observe.Replica;
import org.chalkspace.kp.observe.Time;
import org.chalkspace.kp.observe.Verb;
import org.chalkspace.kp.rdf.Fact;
import org.chalkspace.kp.rdf.NotRdfException;
import org.chalkspace.kp.rdf.Values;
import org.chalkspace.kp.reason.Reasoner;
import org.chalkspace.kp.reason.Rulebook;
import org.chalkspace.kp.step.Health.Trouble;
import org.chalkspace.protocol.Triple;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.incremental.Step;
import org.chalkspace.solver.syntax.Signature;
import org.chalkspace.solver.syntax.Statement;

/** One version of the rules at work on the replica: it passes what the reasoner concludes to the later stages. */
final class Run {
    private static final int LISTED_PROBLEMS = 5;
    private static final int LISTED_RULES = 10;
    private static final Comparator<Statement> IN_READING_ORDER = Comparator.comparing(
                    (Statement statement) -> statement.span().source().name())
            .thenComparing(statement -> statement.span().start());

    private final Rulebook rules;
    private final Interests interests;
    private final Health health;
    private final Duration timeLimit;
    private final Time time;
    private final Reasoner reasoner;
    private final Intentions intentions;
    private final Map<Value.Function, String> notRdf = new LinkedHashMap<>();
    private boolean answered;

    Run(Rulebook rules, Replica replica, Interests interests, Settings settings, Health health) {
        this.rules = rules;
        this.interests = interests;
        this.health = health;
        timeLimit = settings.timeLimit();
        time = new Time(rules.footprint(), settings.clock().getZone());
        reasoner = new Reasoner(rules, replica, health::isStopping);
        intentions = new Intentions(replica);
        replica.facts().forEach(this::touched);
    }

    void touched(Fact fact) {
        reasoner.touched(fact);
        intentions.recheck(fact);
        if (interests.isSubscribed(fact)) {
            reasoner.makeDue();
        }
    }

    /** Returns whether the rules see that time has passed. */
    boolean tick(Instant now) {
        return reasoner.setTime(time.factsAt(now));
    }

    Instant nextTick(Instant now) {
        return time.nextChange(now);
    }

    boolean isDue() {
        return reasoner.isDue();
    }

    /** Solves. Returns the cause if the rules fail on this board, such as by a grounding that runs away. */
    Optional<String> reason() {
        long start = System.nanoTime();
        Step step = reasoner.solve(timeLimit);
        answered = step instanceof Step.Solved;
        if (step instanceof Step.Solved solved) {
            solved.removed().forEach(atom -> act(atom, false));
            solved.added().forEach(atom -> act(atom, true));
            solved.warnings().forEach(warning -> health.warn(warning.span().toString(), warning.toString()));
        }
        health.stepped(Duration.ofNanos(System.nanoTime() - start));
        health.set(Trouble.NO_ANSWER, conflicts(step));
        health.set(Trouble.TIME_LIMIT, overruns(step));
        health.set(Trouble.NOT_RDF, leftOut());
        return step instanceof Step.Failed failed ? Optional.of(failed.cause().toString()) : Optional.empty();
    }

    boolean hasAnswer() {
        return answered;
    }

    Plan plan() {
        return answered ? intentions.plan() : Plan.NOTHING;
    }

    /** The plan was not committed, so its facts are compared again. */
    void retry(Plan plan) {
        plan.facts().forEach(intentions::recheck);
    }

    private void act(Value.Function atom, boolean derived) {
        Verb verb = Verb.of(Signature.of(atom)).orElseThrow();
        if (verb == Verb.SUBSCRIBE) {
            interests.subscribe(atom, derived);
            return;
        }
        try {
            Triple triple = Values.triple(atom);
            Fact fact = Fact.of(triple);
            if (derived) {
                interests.cover(verb, fact);
                intentions.add(verb, triple, fact);
            } else {
                intentions.remove(verb, triple, fact);
            }
        } catch (NotRdfException e) {
            if (derived) {
                notRdf.put(atom, rules.print(atom) + " is left out: " + e.getMessage());
            } else {
                notRdf.remove(atom);
            }
        }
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
                .map(statement -> "\n  " + rules.cite(statement))
                .collect(joining());
        int more = statements.size() - LISTED_RULES;
        return more > 0 ? listed + "\n  and " + more + " more" : listed;
    }

    private List<String> leftOut() {
        List<String> listed = notRdf.values().stream().limit(LISTED_PROBLEMS).collect(toCollection(ArrayList::new));
        if (notRdf.size() > LISTED_PROBLEMS) {
            listed.add("more actions are left out, since they are not RDF");
        }
        return listed;
    }
}
