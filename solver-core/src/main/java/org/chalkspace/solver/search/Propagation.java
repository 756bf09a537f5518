package org.chalkspace.solver.search;

import static org.chalkspace.solver.nogood.Literals.not;

import java.util.ArrayList;
import java.util.List;
import org.chalkspace.solver.nogood.Constraints;
import org.chalkspace.solver.nogood.IntList;

/** Runs the clauses and the propagators to their common fixpoint, cheapest first, and gives the reason of a literal. */
final class Propagation {
    private final Trail trail;
    private final ShortClauses shortClauses;
    private final Clauses clauses;
    private final Counters counters;
    private final List<Propagator> propagators = new ArrayList<>();
    private final IntList conflict = new IntList();
    private final ClauseQueue waiting = new ClauseQueue();
    private long conflictReason;
    private int head;

    Propagation(Constraints constraints, Trail trail, Counters counters) {
        this.trail = trail;
        this.counters = counters;
        shortClauses = new ShortClauses(constraints);
        clauses = new Clauses(trail);
        IntList clause = new IntList();
        for (int c = 0; c < constraints.clauseCount(); c++) {
            if (constraints.end(c) - constraints.start(c) > ShortClauses.MAX_SIZE) {
                clause.clear();
                for (int i = constraints.start(c); i < constraints.end(c); i++) {
                    clause.add(constraints.literal(i));
                }
                clauses.add(clause, Clauses.PERMANENT);
            }
        }
        clauses.endProblem();
    }

    Trail trail() {
        return trail;
    }

    Clauses clauses() {
        return clauses;
    }

    void add(Propagator propagator) {
        propagators.add(propagator);
    }

    /** Has the search take in a clause at its next step, whatever the values of its literals. */
    void addClause(IntList literals, int glue) {
        waiting.add(literals, glue);
    }

    ClauseQueue waiting() {
        return waiting;
    }

    /** Returns false on a conflict. Stops early, with true, if a propagator has added a clause. */
    boolean propagate() {
        int next = 0;
        while (propagateClauses()) {
            if (next == propagators.size() || !waiting.isEmpty()) {
                return true;
            }
            int sizeBefore = trail.size();
            if (!propagators.get(next).propagate()) {
                return false;
            }
            next = trail.size() > sizeBefore ? 0 : next + 1;
        }
        return false;
    }

    boolean propagateClauses() {
        conflict.clear();
        conflictReason = Reason.NONE;
        while (head < trail.size()) {
            int falsified = not(trail.get(head++));
            counters.propagations++;
            if (!shortClauses.propagate(falsified, trail, conflict)) {
                return false;
            }
            int violated = clauses.propagate(falsified);
            if (violated >= 0) {
                violate(violated);
                return false;
            }
        }
        return true;
    }

    /** Makes a clause whose literals are all false the conflict. */
    void violate(int clause) {
        conflict.clear();
        conflictReason = Reason.clause(clause);
        clauses.copyLiterals(clause, 0, conflict);
    }

    /** Makes a literal true. If it is false, this is a conflict and the result is false. */
    boolean imply(int literal, Propagator source, int detail) {
        if (trail.isFalse(literal)) {
            conflict.clear();
            conflictReason = Reason.NONE;
            conflict.add(literal);
            source.explain(detail, conflict);
            return false;
        }
        if (trail.isOpen(literal)) {
            trail.assign(literal, Reason.of(Reason.PROPAGATOR, propagators.indexOf(source), detail));
        }
        return true;
    }

    /** The literals, all false, of the clause that the last conflict violated. */
    IntList conflict() {
        return conflict;
    }

    long conflictReason() {
        return conflictReason;
    }

    /** Adds the false literals that forced the value of an implied literal's variable. */
    void explain(int literal, IntList clause) {
        long reason = trail.reasonOf(literal);
        switch (Reason.kind(reason)) {
            case Reason.SHORT_CLAUSE -> {
                clause.add(Reason.first(reason));
                clause.add(Reason.second(reason));
            }
            case Reason.CLAUSE -> clauses.copyLiterals(Reason.second(reason), 1, clause);
            case Reason.PROPAGATOR -> propagators.get(Reason.first(reason)).explain(Reason.second(reason), clause);
            default -> throw new IllegalStateException("a decision has no reason");
        }
    }

    boolean acceptsTotalAssignment() {
        for (int i = 0; i < propagators.size(); i++) {
            if (!propagators.get(i).accepts()) {
                return false;
            }
        }
        return true;
    }

    void undo(int trailSize) {
        head = Math.min(head, trailSize);
        for (int i = 0; i < propagators.size(); i++) {
            propagators.get(i).undo(trailSize);
        }
    }
}
