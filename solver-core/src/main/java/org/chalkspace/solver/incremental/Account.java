package org.chalkspace.solver.incremental;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.chalkspace.solver.syntax.Statement;

/** What the rules that share a {@link Budget} have used of it. */
final class Account {
    private final Budget budget;
    private final List<Template> templates = new ArrayList<>();
    private long instances;
    private long step;
    private long nanosInStep;
    private long round;
    private long nanosSearched;

    Account(Budget budget) {
        this.budget = budget;
    }

    void enrol(Template template) {
        templates.add(template);
    }

    Duration time() {
        return budget.time();
    }

    long limit() {
        return budget.instances();
    }

    /** Counts instances that came or, if the change is negative, went. */
    void count(Template template, int change) {
        template.instances += change;
        instances += change;
        if (instances > budget.instances()) {
            Template largest = Collections.max(templates, Comparator.comparingLong(each -> each.instances));
            throw overLimit(largest.origin);
        }
    }

    RuleFailure overLimit(Statement rule) {
        return new RuleFailure(rule, "grounding passed the limit of " + budget.instances() + " instances in this rule");
    }

    /** What is left, in this round of searches, for the parts in which no other rules have a longer budget. */
    long searchTimeLeft(long currentRound) {
        return budget.time().toNanos() - (round == currentRound ? nanosSearched : 0);
    }

    void chargeSearch(long currentRound, long nanos) {
        nanosSearched = round == currentRound ? nanosSearched + nanos : nanos;
        round = currentRound;
    }

    void charge(Template template, long currentStep, long changedFacts, long nanos) {
        nanosInStep = step == currentStep ? nanosInStep + nanos : nanos;
        step = currentStep;
        Duration limit = budget.time().multipliedBy(1 + changedFacts / budget.factsPerTime());
        if (nanosInStep > limit.toNanos()) {
            throw new RuleFailure(
                    template.origin, "grounding passed the limit of " + limit.toMillis() + " ms in this rule");
        }
    }
}
