package org.chalkspace.solver.search;

import static org.chalkspace.solver.nogood.Literals.not;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.chalkspace.solver.nogood.IntList;
import org.chalkspace.solver.nogood.WeightConstraint;
import org.chalkspace.solver.nogood.WeightedSum;
import org.jspecify.annotations.Nullable;

/**
 * Optimises one level from below (the OLL algorithm). It assumes that nothing is paid. Each core of that assumption
 * shows that one of its penalties is due, which raises the lower bound; a second one from the same core is then a new
 * penalty, and so on. Heavy penalties are assumed first, and cores are relaxed only once no more can be found.
 *
 * <p>Throughout, a model's cost is at least {@code lowerBound} plus the weights of its true penalties.
 */
final class CoreSearch {
    /** A literal that costs its weight. One that came from a core says that more than {@code allowed} of it hold. */
    private static final class Penalty {
        final int literal;
        final @Nullable WeightedSum core;
        final int allowed;
        long weight;

        @Nullable
        Penalty successor;

        Penalty(int literal, @Nullable WeightedSum core, int allowed) {
            this.literal = literal;
            this.core = core;
            this.allowed = allowed;
        }
    }

    /** A core whose weight is in the lower bound, and which has yet to be relaxed. */
    private record Payment(List<Penalty> core, long weight) {}

    private final Engine engine;
    private final Incumbent incumbent;
    private final int level;
    private final List<Penalty> penalties = new ArrayList<>();
    /** The penalty behind each of the engine's assumptions. */
    private final List<Penalty> assumed = new ArrayList<>();

    private final List<Payment> payments = new ArrayList<>();
    private long lowerBound;
    private long threshold = Long.MAX_VALUE;
    private boolean assumptionsStand;

    CoreSearch(Engine engine, Incumbent incumbent, int level, WeightedSum cost) {
        this.engine = engine;
        this.incumbent = incumbent;
        this.level = level;
        lowerBound = cost.constant();
        for (int i = 0; i < cost.size(); i++) {
            if (engine.trail().isFact(cost.literal(i))) {
                lowerBound += cost.weight(i);
            } else if (!engine.trail().isFact(not(cost.literal(i)))) {
                Penalty penalty = new Penalty(cost.literal(i), null, 0);
                penalty.weight = cost.weight(i);
                penalties.add(penalty);
            }
        }
        // Penalties of one core tend to be numbered alike, and withdrawing a recent assumption undoes little.
        penalties.sort(Comparator.comparingInt(penalty -> penalty.literal));
        incumbent.raiseLowerBound(level, lowerBound);
        lowerThreshold();
    }

    /** Must be called when something else has used the engine. */
    void resume() {
        assumptionsStand = false;
    }

    /** Looks for one core or model. */
    Outcome step(long conflictBudget) {
        if (!assumptionsStand) {
            assumeNothingIsPaid();
        }
        long conflictsBefore = engine.counters().conflicts;
        Outcome outcome = engine.solve(conflictBudget);
        if (outcome == Outcome.REFUTED) {
            onCore(engine.counters().conflicts > conflictsBefore);
        } else if (outcome == Outcome.MODEL) {
            incumbent.offer(engine.trail());
            if (payments.isEmpty()) {
                lowerThreshold();
            }
            relax();
            assumptionsStand = false;
        }
        return outcome;
    }

    /** Leaves the engine with what the cores say about optimal models, so that lower levels need not find it again. */
    void close() {
        relax();
        harden();
    }

    private void assumeNothingIsPaid() {
        engine.keepAssumptions(0);
        harden();
        assumed.clear();
        for (Penalty penalty : penalties) {
            if (penalty.weight >= threshold && !engine.trail().isFact(not(penalty.literal))) {
                assumed.add(penalty);
                engine.assume(not(penalty.literal));
            }
        }
        assumptionsStand = true;
    }

    /** No model as good as the best can afford a penalty that is heavier than the gap. */
    private void harden() {
        long gap = incumbent.cost(level) - lowerBound;
        for (Penalty penalty : penalties) {
            if (penalty.weight > gap) {
                engine.addFact(not(penalty.literal));
            }
        }
    }

    private void lowerThreshold() {
        long heaviest = 0;
        for (Penalty penalty : penalties) {
            if (penalty.weight < threshold) {
                heaviest = Math.max(heaviest, penalty.weight);
            }
        }
        threshold = heaviest / 2 + 1;
    }

    private void onCore(boolean tookSearch) {
        IntList indexes = engine.core();
        if (indexes.isEmpty()) {
            throw new IllegalStateException("the best model was ruled out");
        }
        if (tookSearch && indexes.size() > 2) {
            indexes = CoreShrinking.shrink(engine, indexes);
            assumptionsStand = false;
        }
        List<Penalty> core = new ArrayList<>();
        long weight = Long.MAX_VALUE;
        for (int i = 0; i < indexes.size(); i++) {
            core.add(assumed.get(indexes.get(i)));
            weight = Math.min(weight, core.get(i).weight);
        }
        for (int i = 0; i < core.size(); i++) {
            core.get(i).weight -= weight;
            if (assumptionsStand && core.get(i).weight < threshold) {
                engine.withdraw(indexes.get(i));
            }
        }
        payments.add(new Payment(core, weight));
        lowerBound += weight;
        incumbent.raiseLowerBound(level, lowerBound);
        engine.counters().cores++;
    }

    private void relax() {
        engine.keepAssumptions(0);
        for (Payment payment : payments) {
            IntList clause = new IntList();
            WeightedSum.Builder count = new WeightedSum.Builder();
            for (Penalty penalty : payment.core()) {
                clause.add(penalty.literal);
                count.add(penalty.literal, 1);
                passOn(penalty, payment.weight());
            }
            engine.addClause(clause);
            if (clause.size() > 1) {
                moreThan(1, count.build()).weight = payment.weight();
            }
        }
        payments.clear();
    }

    /** What was paid for one more literal of a core falls due again for the one after that. */
    private void passOn(Penalty penalty, long weight) {
        if (penalty.core != null && penalty.allowed + 1 < penalty.core.size()) {
            if (penalty.successor == null) {
                penalty.successor = moreThan(penalty.allowed + 1, penalty.core);
            }
            penalty.successor.weight += weight;
        }
    }

    private Penalty moreThan(int allowed, WeightedSum core) {
        Penalty penalty = new Penalty(engine.newLiteral(), core, allowed);
        engine.addWeightConstraint(new WeightConstraint(not(penalty.literal), core, allowed));
        penalties.add(penalty);
        return penalty;
    }
}
