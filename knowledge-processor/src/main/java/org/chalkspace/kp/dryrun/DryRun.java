package org.chalkspace.kp.dryrun;

import static java.util.stream.Collectors.toSet;

import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.chalkspace.kp.dryrun.Forecast.Result;
import org.chalkspace.kp.dryrun.Forecast.Write;
import org.chalkspace.kp.lineage.Verdict;
import org.chalkspace.kp.observe.Replica;
import org.chalkspace.kp.observe.Time;
import org.chalkspace.kp.observe.Verb;
import org.chalkspace.kp.policy.Policy;
import org.chalkspace.kp.policy.Referee;
import org.chalkspace.kp.rdf.Fact;
import org.chalkspace.kp.rdf.NotRdfException;
import org.chalkspace.kp.reason.Action;
import org.chalkspace.kp.reason.Lineup;
import org.chalkspace.kp.reason.Reasoner;
import org.chalkspace.kp.reason.Rulebook;
import org.chalkspace.kp.seal.Classifier;
import org.chalkspace.protocol.Assertion;
import org.chalkspace.protocol.Change;
import org.chalkspace.protocol.Pattern;
import org.chalkspace.protocol.Term;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.incremental.Budget;
import org.chalkspace.solver.incremental.Step;
import org.chalkspace.solver.syntax.Diagnostic;
import org.chalkspace.solver.syntax.Program;
import org.chalkspace.solver.syntax.ProgramException;
import org.chalkspace.solver.syntax.Signature;
import org.chalkspace.solver.syntax.Span;
import org.chalkspace.solver.syntax.Statement;

/** The first step of a KP that has no policy and holds nothing yet. Each instance runs once. */
public final class DryRun {
    private static final int LISTED = 10;

    /** No owner has an empty name. */
    private final Replica replica = new Replica("");

    private final Rulebook rules;
    private final Function<Set<Pattern>, Iterator<Assertion>> board;
    private final Budget budget;
    private final BooleanSupplier cancelled;
    private final List<Diagnostic> problems = new ArrayList<>();
    private int leftOut;

    /**
     * Checks the rules.
     *
     * @param board gives each assertion that matches one of some patterns, once
     * @param budget its instances also bound the assertions that the rules read
     * @throws ProgramException if the rules cannot run
     */
    public DryRun(
            Program program,
            Function<Set<Pattern>, Iterator<Assertion>> board,
            Budget budget,
            BooleanSupplier cancelled) {
        rules = new Rulebook(program);
        this.board = board;
        this.budget = budget;
        this.cancelled = cancelled;
        problems.addAll(rules.warnings());
    }

    public Forecast at(ZonedDateTime now) {
        if (!load()) {
            problems.add(Diagnostic.error(
                            Span.NONE, "the rules read more than the limit of " + budget.instances() + " assertions")
                    .withHint("Name the predicates that they need."));
            return Forecast.without(Result.UNKNOWN, problems);
        }
        var lineup = new Lineup(rules, List.of(), null);
        var referee = new Referee(Policy.NONE, replica, now.getZone());
        var reasoner = new Reasoner(lineup, replica, referee, atom -> {}, cancelled, budget);
        replica.facts().forEach(reasoner::touched);
        reasoner.setTime(new Time(rules.footprint(), now.getZone()).factsAt(now.toInstant()));
        Step step = reasoner.solve(budget.time());
        if (step instanceof Step.Solved solved) {
            solved.warnings().stream().limit(LISTED).forEach(problems::add);
            cite(solved.unproved(), Diagnostic.Severity.WARNING, "the time ran out before an answer was proved best");
            return writes(solved.added(), reasoner, new Classifier(lineup.outline(), replica));
        }
        if (step instanceof Step.NoAnswer none) {
            cite(none.rules(), Diagnostic.Severity.ERROR, "this rule is part of the conflict");
            return Forecast.without(Result.NO_ANSWER, problems);
        }
        if (step instanceof Step.Failed failed) {
            problems.add(failed.cause());
        } else if (step instanceof Step.Unknown unknown) {
            cite(unknown.rules(), Diagnostic.Severity.ERROR, "the time ran out before any answer");
        }
        return Forecast.without(Result.UNKNOWN, problems);
    }

    /** Says whether all that a KP would subscribe to fits the budget. */
    private boolean load() {
        Set<Pattern> patterns = new HashSet<>(rules.footprint().reads());
        patterns.addAll(rules.footprint().edits());
        List<Assertion> found = new ArrayList<>();
        for (Iterator<Assertion> matches = board.apply(patterns); matches.hasNext(); ) {
            if (found.size() == budget.instances()) {
                return false;
            }
            found.add(matches.next());
        }
        replica.apply(new Change(0, List.of(), found), fact -> {});
        return true;
    }

    private Forecast writes(List<Value.Function> answer, Reasoner reasoner, Classifier classifier) {
        answer.forEach(atom -> classifier.order(atom, true));
        List<Action> actions = new ArrayList<>();
        for (Value.Function atom : answer) {
            if (cancelled.getAsBoolean()) {
                return outOfTime();
            }
            if (Verb.of(Signature.of(atom))
                    .filter(verb -> verb != Verb.SUBSCRIBE)
                    .isPresent()) {
                admit(atom, reasoner, actions);
            }
        }
        if (leftOut > LISTED) {
            problems.add(Diagnostic.warning(Span.NONE, (leftOut - LISTED) + " more actions are left out"));
        }
        Set<Fact> inserted = actions.stream()
                .filter(action -> action.verb() == Verb.INSERT)
                .map(Action::fact)
                .collect(toSet());
        List<Write> writes = new ArrayList<>();
        for (Action action : actions) {
            if (cancelled.getAsBoolean()) {
                return outOfTime();
            }
            boolean deletes = action.verb() == Verb.DELETE;
            if (!(deletes && inserted.contains(action.fact()))) {
                boolean sealed = !deletes && classifier.isOrderedSealed(action.atom());
                writes.add(new Write(action.verb(), action.triple(), isPresent(action), sealed));
            }
        }
        return new Forecast(Result.SOLVED, writes, problems);
    }

    private Forecast outOfTime() {
        problems.add(Diagnostic.error(Span.NONE, "the time ran out while the actions were checked"));
        return Forecast.without(Result.UNKNOWN, problems);
    }

    private void admit(Value.Function atom, Reasoner reasoner, List<Action> admitted) {
        try {
            Action action = Action.of(atom);
            if (reasoner.judge(atom) instanceof Verdict.Withheld withheld) {
                leaveOut(atom, " is withheld: " + withheld.reason());
            } else {
                admitted.add(action);
            }
        } catch (NotRdfException e) {
            leaveOut(atom, " is left out: " + e.getMessage());
        }
    }

    private void leaveOut(Value.Function atom, String fate) {
        if (++leftOut <= LISTED) {
            problems.add(Diagnostic.warning(Span.NONE, rules.print(atom) + fate));
        }
    }

    /** Rules see values, and the board matches terms as they were written. */
    private boolean isPresent(Action action) {
        Term object = action.triple().object();
        var forms = new Pattern(
                action.triple().subject(),
                action.triple().predicate(),
                object instanceof Term.Literal && !(action.fact().object() instanceof Value.Str) ? null : object);
        for (Iterator<Assertion> matches = board.apply(Set.of(forms)); matches.hasNext(); ) {
            if (Fact.of(matches.next().triple()).equals(action.fact())) {
                return true;
            }
        }
        return false;
    }

    private void cite(Set<Statement> statements, Diagnostic.Severity severity, String cause) {
        statements.stream()
                .map(Statement::span)
                .sorted(Comparator.comparing(Span::start))
                .limit(LISTED)
                .forEach(span -> problems.add(new Diagnostic(severity, span, cause, "")));
    }
}
