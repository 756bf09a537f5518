package org.chalkspace.solver.search;

import static org.chalkspace.solver.nogood.Literals.not;

import org.chalkspace.solver.nogood.Adjacency;
import org.chalkspace.solver.nogood.IntList;
import org.chalkspace.solver.nogood.Loops;
import org.chalkspace.solver.nogood.Loops.WeightBody;

/** An unfounded set of loop atoms, and the reason why nothing outside the set can derive any of them. */
final class LoopNogood {
    private final Loops loops;
    private final Trail trail;
    private final IntList atoms = new IntList();
    private final boolean[] isMember;

    LoopNogood(Loops loops, Trail trail) {
        this.loops = loops;
        this.trail = trail;
        isMember = new boolean[loops.atomCount()];
    }

    void clear() {
        while (!atoms.isEmpty()) {
            isMember[atoms.pop()] = false;
        }
    }

    void add(int atom) {
        if (!isMember[atom]) {
            isMember[atom] = true;
            atoms.add(atom);
        }
    }

    int size() {
        return atoms.size();
    }

    int atom(int index) {
        return atoms.get(index);
    }

    boolean hasPremiseInside(int support) {
        Adjacency premises = loops.premises();
        for (int i = premises.start(support); i < premises.end(support); i++) {
            if (isMember[premises.target(i)]) {
                return true;
            }
        }
        return false;
    }

    /** Replaces the list's contents by false literals, one of which must hold for any atom of the set to be true. */
    void explain(IntList clause) {
        clause.clear();
        Adjacency supports = loops.supports();
        for (int index = 0; index < atoms.size(); index++) {
            int atom = atoms.get(index);
            for (int i = supports.start(atom); i < supports.end(atom); i++) {
                explainSupport(supports.target(i), clause);
            }
        }
        clause.sortDistinct();
    }

    private void explainSupport(int support, IntList clause) {
        WeightBody body = loops.weightBody(support);
        if (body == null && hasPremiseInside(support)) {
            return;
        }
        if (trail.isFalse(loops.supportLiteral(support))) {
            addUnlessFixed(loops.supportLiteral(support), clause);
        } else if (body == null || !explainShortfall(body, clause)) {
            addUnlessFixed(not(trueHeadOutside(support)), clause);
        }
    }

    /** If the body cannot reach its bound without the set, adds enough of its false literals to show that. */
    private boolean explainShortfall(WeightBody body, IntList clause) {
        long shortfall = body.bound();
        for (int i = 0; i < body.size(); i++) {
            if (isOutside(body, i) && !trail.isFalse(body.literal(i))) {
                shortfall -= body.weight(i);
            }
        }
        if (shortfall <= 0) {
            return false;
        }
        for (int i = 0; i < body.size(); i++) {
            if (isOutside(body, i) && trail.isFalse(body.literal(i))) {
                if (body.weight(i) < shortfall) {
                    shortfall -= body.weight(i);
                } else {
                    addUnlessFixed(body.literal(i), clause);
                }
            }
        }
        return true;
    }

    private boolean isOutside(WeightBody body, int index) {
        return body.premise(index) == Loops.OUTSIDE || !isMember[body.premise(index)];
    }

    /** The earliest atom that satisfies a disjunction from outside the set. */
    private int trueHeadOutside(int support) {
        Adjacency heads = loops.heads();
        int earliest = -1;
        for (int i = heads.start(support); i < heads.end(support); i++) {
            int literal = loops.atomLiteral(heads.target(i));
            if (!isMember[heads.target(i)]
                    && trail.isTrue(literal)
                    && (earliest < 0 || trail.levelOf(literal) < trail.levelOf(earliest))) {
                earliest = literal;
            }
        }
        if (earliest < 0) {
            throw new IllegalStateException("a set taken for unfounded has support from outside");
        }
        return earliest;
    }

    private void addUnlessFixed(int literal, IntList clause) {
        if (trail.levelOf(literal) > 0) {
            clause.add(literal);
        }
    }
}
