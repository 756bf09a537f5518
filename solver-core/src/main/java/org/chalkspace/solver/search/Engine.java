package org.chalkspace.solver.search;

import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.IntUnaryOperator;
import org.chalkspace.solver.nogood.CallLoops;
import org.chalkspace.solver.nogood.Constraints;
import org.chalkspace.solver.nogood.GroundCall;
import org.chalkspace.solver.nogood.IntList;
import org.chalkspace.solver.nogood.Literals;
import org.chalkspace.solver.nogood.Loops;
import org.chalkspace.solver.nogood.Nogoods;
import org.chalkspace.solver.nogood.WeightConstraint;
import org.jspecify.annotations.Nullable;

/**
 * The conflict-driven loop: propagate, decide, and on a conflict learn a clause and jump back. Assumption i is decided
 * at level i + 1, and what is learnt never depends on assumptions, so one engine can answer many questions in a row.
 */
final class Engine {
    private static final int STEPS_BETWEEN_POLLS = 16;

    private final Counters counters = new Counters();
    private final Tactics tactics;
    private final Trail trail;
    private final Propagation propagation;
    private final Clauses clauses;
    private final WeightConstraints weights;
    private final Decisions decisions;
    private final ClauseDeletion deletion;
    private final ConflictAnalysis analysis;
    private final Restarts restarts;
    private final IntList assumptions = new IntList();
    private final IntList incoming = new IntList();
    /** Facts that were learnt without going back to level 0, and wait until the search is there. */
    private final IntList lateFacts = new IntList();

    private @Nullable BooleanSupplier stop;
    private @Nullable ClauseExchange exchange;
    private boolean stopped;
    private boolean inconsistent;
    private long steps;

    Engine(Constraints constraints, Tactics tactics, long seed) {
        this.tactics = tactics;
        restarts = new Restarts(tactics);
        trail = new Trail(constraints.variableCount());
        propagation = new Propagation(constraints, trail, counters);
        clauses = propagation.clauses();
        decisions = new Decisions(constraints, trail, seed);
        deletion = new ClauseDeletion(clauses, trail, tactics.firstDeletion());
        analysis = new ConflictAnalysis(propagation, decisions, deletion);
        weights = new WeightConstraints(propagation);
        propagation.add(weights);
        for (WeightConstraint constraint : constraints.weightConstraints()) {
            weights.add(constraint);
        }
        for (int i = 0; i < constraints.units().size(); i++) {
            addFact(constraints.units().get(i));
        }
    }

    /** An engine whose models are the answer sets. */
    static Engine of(Nogoods nogoods, Tactics tactics, long seed) {
        Engine engine = new Engine(nogoods.constraints(), tactics, seed);
        Loops loops = nogoods.loops();
        if (loops.atomCount() > 0) {
            engine.propagation.add(new UnfoundedSets(loops, engine.propagation, engine.counters));
        }
        CallLoops external = nogoods.callLoops();
        if (external != null) {
            engine.consult(external.calls().stream()
                    .map(call -> watched(call, nogoods))
                    .toList());
        }
        if (loops.headCycles().nodeCount() > 0) {
            engine.propagation.add(new MinimalityCheck(loops, engine));
        }
        if (external != null && !external.loops().isEmpty()) {
            engine.propagation.add(new CallMinimality(nogoods, external, engine));
        }
        return engine;
    }

    private static CallPropagator.Watched watched(GroundCall call, Nogoods nogoods) {
        IntUnaryOperator literal = atom -> atom == GroundCall.FACT ? Literals.TRUE : nogoods.literal(atom);
        return new CallPropagator.Watched(
                call.advisor(),
                Arrays.stream(call.inputs()).map(literal).toArray(),
                Arrays.stream(call.outputs()).map(literal).toArray());
    }

    /** Admits only models that agree with these sources. */
    void consult(List<CallPropagator.Watched> calls) {
        propagation.add(new CallPropagator(calls, propagation, this::mustStop));
    }

    Trail trail() {
        return trail;
    }

    Counters counters() {
        return counters;
    }

    Decisions decisions() {
        return decisions;
    }

    /** Once the condition has held, every run stops at once, until another condition is given. */
    void stopWhen(BooleanSupplier condition) {
        stop = condition;
        stopped = false;
        steps = 0;
    }

    boolean mustStop() {
        stopped = stopped || (stop != null && stop.getAsBoolean());
        return stopped;
    }

    void exchangeThrough(@Nullable ClauseExchange exchange) {
        this.exchange = exchange;
    }

    /** The positive literal of a new variable, which is never decided. */
    int newLiteral() {
        int variable = trail.addVariable();
        clauses.reserveVariables();
        return Literals.positive(variable);
    }

    void addFact(int literal) {
        backtrack(0);
        if (trail.isOpen(literal)) {
            trail.assign(literal, Reason.NONE);
        }
        inconsistent |= trail.isFalse(literal);
    }

    void addClause(IntList literals) {
        propagation.addClause(literals, Clauses.PERMANENT);
    }

    /** Adds a clause that may be forgotten, because it would be found again. All its literals have values. */
    void addImpliedClause(IntList literals) {
        propagation.addClause(literals, deletion.glue(literals));
    }

    /** Returns a number for {@link #rebind}. */
    int addWeightConstraint(WeightConstraint constraint) {
        backtrack(0);
        settle();
        return weights.add(constraint);
    }

    /** Lowers the bound of a weight constraint, or gives it any bound under a new guard. */
    void rebind(int constraint, int guard, long bound) {
        backtrack(0);
        weights.rebind(constraint, guard, bound);
    }

    int assumptionCount() {
        return assumptions.size();
    }

    int assumption(int index) {
        return assumptions.get(index);
    }

    /** Takes back all decisions, and all assumptions but the first {@code count}. */
    void keepAssumptions(int count) {
        backtrack(count);
        assumptions.truncate(count);
    }

    void assume(int literal) {
        backtrack(assumptions.size());
        assumptions.add(literal);
    }

    /** Drops one assumption. The others keep their indexes. */
    void withdraw(int index) {
        backtrack(index);
        assumptions.set(index, Literals.TRUE);
    }

    /** Turns the decisions that led to a model into assumptions. */
    void assumeDecisions() {
        for (int level = assumptions.size() + 1; level <= trail.level(); level++) {
            assumptions.add(trail.decision(level));
        }
    }

    /** Puts the assumptions and what they imply on the trail, and nothing more. Returns false if they are refuted. */
    boolean propagateAssumptions() {
        backtrack(assumptions.size());
        while (settle() && trail.level() < assumptions.size()) {
            if (!decideAssumption()) {
                return false;
            }
        }
        return !inconsistent;
    }

    /** After a refutation, the indexes of assumptions that cannot hold together, ascending. */
    IntList core() {
        if (inconsistent) {
            return new IntList();
        }
        IntList core = analysis.levelsBehind(assumptions.get(trail.level()));
        for (int i = 0; i < core.size(); i++) {
            core.set(i, core.get(i) - 1);
        }
        core.add(trail.level());
        return core;
    }

    Outcome solve() {
        return solve(Long.MAX_VALUE);
    }

    Outcome solve(long conflictBudget) {
        long conflictsBefore = counters.conflicts;
        while (!inconsistent) {
            if (stopped || (steps++ % STEPS_BETWEEN_POLLS == 0 && mustStop())) {
                return Outcome.STOPPED;
            }
            if (!propagate()) {
                resolveConflict();
            } else if (counters.conflicts - conflictsBefore >= conflictBudget) {
                return Outcome.PAUSED;
            } else if (restarts.isDue()) {
                restart();
            } else if (deletion.isDue()) {
                deletion.run();
            } else if (trail.level() < assumptions.size()) {
                if (!decideAssumption()) {
                    return Outcome.REFUTED;
                }
            } else if (!decide() && propagation.acceptsTotalAssignment()) {
                return Outcome.MODEL;
            }
        }
        return Outcome.REFUTED;
    }

    /** Propagates and learns until there is no conflict. Returns false if there is no model at all. */
    private boolean settle() {
        while (!inconsistent && !propagate()) {
            resolveConflict();
        }
        return !inconsistent;
    }

    private boolean propagate() {
        ClauseQueue waiting = propagation.waiting();
        while (propagation.propagate()) {
            if (waiting.isEmpty()) {
                return true;
            }
            if (!integrate(waiting.take(incoming))) {
                return false;
            }
        }
        return false;
    }

    private boolean decideAssumption() {
        int literal = assumptions.get(trail.level());
        if (trail.isFalse(literal)) {
            return false;
        }
        trail.openLevel();
        if (trail.isOpen(literal)) {
            trail.assign(literal, Reason.NONE);
        }
        return true;
    }

    private boolean decide() {
        int literal = decisions.next(restarts.mode());
        if (literal == Decisions.NONE) {
            return false;
        }
        counters.choices++;
        trail.openLevel();
        trail.assign(literal, Reason.NONE);
        return true;
    }

    private void resolveConflict() {
        counters.conflicts++;
        IntList conflict = propagation.conflict();
        int level = 0;
        for (int i = 0; i < conflict.size(); i++) {
            level = Math.max(level, trail.levelOf(conflict.get(i)));
        }
        backtrack(level);
        if (level == 0) {
            inconsistent = true;
            return;
        }
        IntList learnt = analysis.learn(assumptions.size() == 1 && level > 1);
        int glue = deletion.glue(learnt);
        decisions.onConflict(restarts.mode(), tactics.decay());
        restarts.onConflict(glue);
        if (exchange != null) {
            exchange.offer(learnt, glue);
        }
        jumpBack(learnt, glue);
    }

    /** Goes back to the level at which a learnt clause implies its first literal. */
    private void jumpBack(IntList learnt, int glue) {
        int level = learnt.size() == 1 ? 0 : trail.levelOf(learnt.get(1));
        backtrack(trail.level() - level > tactics.maxJump() ? trail.level() - 1 : level);
        if (learnt.size() > 1) {
            trail.assign(learnt.get(0), Reason.clause(store(learnt, glue)));
        } else if (trail.level() == 0) {
            addFact(learnt.get(0));
        } else {
            lateFacts.add(learnt.get(0));
            trail.assign(learnt.get(0), Reason.of(Reason.SHORT_CLAUSE, Literals.FALSE, Literals.FALSE));
        }
    }

    private int store(IntList literals, int glue) {
        deletion.onNewClause(literals.size());
        return clauses.add(literals, glue);
    }

    /** Adds the incoming clause, going back to the level at which it would have acted. Returns false on a conflict. */
    private boolean integrate(int glue) {
        incoming.sortDistinct();
        if (incoming.size() < 2) {
            addFact(incoming.isEmpty() ? Literals.FALSE : incoming.get(0));
            return !inconsistent;
        }
        moveBestWatchTo(0);
        moveBestWatchTo(1);
        int first = incoming.get(0);
        int second = incoming.get(1);
        if (trail.isFalse(second) && !(trail.isTrue(first) && trail.levelOf(first) <= trail.levelOf(second))) {
            backtrack(trail.levelOf(second));
        }
        int clause = store(incoming, glue);
        if (trail.isFalse(first)) {
            propagation.violate(clause);
            return false;
        }
        if (trail.isOpen(first) && trail.isFalse(second)) {
            trail.assign(first, Reason.clause(clause));
        }
        return true;
    }

    /** The best watch is one that is not false, or else the one that became false last. */
    private void moveBestWatchTo(int index) {
        for (int i = index + 1; i < incoming.size() && trail.isFalse(incoming.get(index)); i++) {
            if (!trail.isFalse(incoming.get(i))
                    || trail.levelOf(incoming.get(i)) > trail.levelOf(incoming.get(index))) {
                incoming.swap(index, i);
            }
        }
    }

    private void restart() {
        counters.restarts++;
        restarts.onRestart();
        backtrack(lateFacts.isEmpty() ? decisions.reusableLevel(assumptions.size()) : 0);
        if (exchange != null) {
            exchange.receive(propagation.waiting());
        }
    }

    private void backtrack(int level) {
        if (level < trail.level()) {
            propagation.undo(trail.startOf(level + 1));
            decisions.undo(level);
            trail.cutTo(level);
            while (level == 0 && !lateFacts.isEmpty()) {
                addFact(lateFacts.pop());
            }
        }
    }
}
