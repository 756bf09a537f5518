package org.chalkspace.solver.search;

import static org.chalkspace.solver.nogood.Literals.not;

import org.chalkspace.solver.nogood.IntList;

/** Follows reasons backwards: from a conflict to a clause worth learning, and from a failed assumption to its core. */
final class ConflictAnalysis {
    private final Propagation propagation;
    private final Trail trail;
    private final Decisions decisions;
    private final ClauseDeletion deletion;
    private final Marks marks = new Marks();
    private final Minimization minimization;
    private final IntList learnt = new IntList();
    private final IntList reason = new IntList();

    ConflictAnalysis(Propagation propagation, Decisions decisions, ClauseDeletion deletion) {
        this.propagation = propagation;
        this.decisions = decisions;
        this.deletion = deletion;
        trail = propagation.trail();
        minimization = new Minimization(propagation, marks);
    }

    /**
     * Resolves the conflict, which must have a literal of the current level, to its first unique implication point.
     * The clause has its one literal of this level first, and one of the next highest level second.
     *
     * @param soleAssumption whether level 1 is the only assumption, which may then stand for all that it implies
     */
    IntList learn(boolean soleAssumption) {
        marks.reset(trail.capacity());
        learnt.clear();
        learnt.add(0);
        deletion.onUse(propagation.conflictReason(), propagation.conflict());
        int open = resolveWith(propagation.conflict(), soleAssumption);
        int position = trail.size();
        while (true) {
            int literal = trail.get(--position);
            if (marks.of(literal) == Marks.NONE) {
                continue;
            }
            if (--open == 0) {
                learnt.set(0, not(literal));
                break;
            }
            reason.clear();
            propagation.explain(literal, reason);
            deletion.onUse(trail.reasonOf(literal), reason);
            open += resolveWith(reason, soleAssumption);
        }
        minimization.shorten(learnt);
        for (int i = 2; i < learnt.size(); i++) {
            if (trail.levelOf(learnt.get(i)) > trail.levelOf(learnt.get(1))) {
                learnt.swap(1, i);
            }
        }
        return learnt;
    }

    /** Takes in the literals that are new, and returns how many of them are of the current level. */
    private int resolveWith(IntList literals, boolean soleAssumption) {
        int open = 0;
        for (int i = 0; i < literals.size(); i++) {
            int literal = literals.get(i);
            int level = trail.levelOf(literal);
            if (level == 1 && soleAssumption) {
                literal = not(trail.decision(1));
            }
            if (level > 0 && marks.of(literal) == Marks.NONE) {
                marks.set(literal, Marks.COVERED);
                decisions.bump(literal);
                if (level == trail.level()) {
                    open++;
                } else {
                    learnt.add(literal);
                }
            }
        }
        return open;
    }

    /** The levels whose decisions make a literal false, ascending. */
    IntList levelsBehind(int falseLiteral) {
        marks.reset(trail.capacity());
        IntList levels = new IntList();
        reason.clear();
        reason.add(falseLiteral);
        while (!reason.isEmpty()) {
            int literal = reason.pop();
            if (trail.levelOf(literal) > 0 && marks.of(literal) == Marks.NONE) {
                marks.set(literal, Marks.COVERED);
                if (trail.reasonOf(literal) == Reason.NONE) {
                    levels.add(trail.levelOf(literal));
                } else {
                    propagation.explain(literal, reason);
                }
            }
        }
        levels.sortDistinct();
        return levels;
    }
}
