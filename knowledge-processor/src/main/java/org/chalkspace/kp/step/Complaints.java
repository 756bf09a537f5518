package org.chalkspace.kp.step;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toCollection;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.chalkspace.kp.diff.Intentions;
import org.chalkspace.kp.rdf.NotRdfException;
import org.chalkspace.kp.reason.Lineup;
import org.chalkspace.kp.seal.Classifier;
import org.chalkspace.kp.seal.Sealing;
import org.chalkspace.kp.step.Health.Trouble;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.incremental.Step;
import org.chalkspace.solver.syntax.Diagnostic;
import org.chalkspace.solver.syntax.Statement;

/** Puts what went wrong in a run's steps into words for the KP's status, quoting no value that may be sealed. */
final class Complaints {
    private static final int LISTED_PROBLEMS = 5;
    private static final int LISTED_RULES = 10;
    private static final Comparator<Statement> IN_READING_ORDER = Comparator.comparing(
                    (Statement statement) -> statement.span().source().name())
            .thenComparing(statement -> statement.span().start());

    private final Lineup lineup;
    private final Classifier classifier;
    private final Health health;
    private final Map<Value.Function, String> notRdf = new LinkedHashMap<>();

    Complaints(Lineup lineup, Classifier classifier, Health health) {
        this.lineup = lineup;
        this.classifier = classifier;
        this.health = health;
    }

    void afterSolving(Step step, Collection<Diagnostic> failedCalls) {
        if (step instanceof Step.Solved solved) {
            solved.warnings().forEach(warning -> health.warn(warning.span().toString(), describe(warning)));
        }
        health.set(Trouble.NO_ANSWER, conflicts(step));
        health.set(Trouble.TIME_LIMIT, overruns(step));
        health.set(
                Trouble.NOT_RDF,
                firstOf(notRdf.values(), problem -> problem, "more actions are left out, since they are not RDF"));
        health.set(
                Trouble.FAILED_CALL,
                firstOf(
                        step instanceof Step.Solved ? failedCalls : List.<Diagnostic>of(),
                        cause ->
                                "a call failed and will be made again, while the other rules go on: " + describe(cause),
                        "more calls failed"));
    }

    void afterPlanning(Intentions intentions, Sealing sealing) {
        List<String> withheld = firstOf(
                intentions.withheld().entrySet(),
                action -> describe(action.getKey()) + " is withheld: " + action.getValue(),
                "more actions are withheld");
        withheld.addAll(firstOf(
                intentions.partlyDropped(),
                action -> describe(action) + " stands, but allow lists dropped some of its derivations",
                "more actions had derivations dropped"));
        health.set(Trouble.WITHHELD, withheld);
        health.set(
                Trouble.UNSEALABLE,
                firstOf(sealing.problems(lineup.host()::print), problem -> problem, "more results cannot be sealed"));
    }

    void leftOut(Value.Function action, NotRdfException cause) {
        notRdf.put(
                action,
                describe(action) + " is left out: "
                        + health.quoting(String.valueOf(cause.getMessage()), "it is not RDF"));
    }

    void noLongerDerived(Value.Function action) {
        notRdf.remove(action);
    }

    String describe(Diagnostic trouble) {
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

    private static <T> List<String> firstOf(Collection<T> items, Function<T, String> describe, String more) {
        List<String> listed =
                items.stream().limit(LISTED_PROBLEMS).map(describe).collect(toCollection(ArrayList::new));
        if (items.size() > LISTED_PROBLEMS) {
            listed.add(more);
        }
        return listed;
    }
}
