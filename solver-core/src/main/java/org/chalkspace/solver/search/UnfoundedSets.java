package org.chalkspace.solver.search;

import static org.chalkspace.solver.nogood.Literals.not;

import org.chalkspace.solver.nogood.Adjacency;
import org.chalkspace.solver.nogood.IntList;
import org.chalkspace.solver.nogood.Loops;

/**
 * Makes atoms false that could only be derived from each other, which the completion allows. The atoms without a source
 * are taken in small sets, since a small set has a short reason.
 */
final class UnfoundedSets implements Propagator {
    private final Loops loops;
    private final Propagation propagation;
    private final Trail trail;
    private final Counters counters;
    private final SourcePointers sources;
    private final LoopNogood set;
    private final IntList reason = new IntList();
    /** The reason that the atoms of one set share: its size, then its literals. A detail is a position in here. */
    private final IntList reasons = new IntList();
    /** For each reason, the size of the trail when it was found and its position. */
    private final IntList marks = new IntList();

    UnfoundedSets(Loops loops, Propagation propagation, Counters counters) {
        this.loops = loops;
        this.propagation = propagation;
        this.counters = counters;
        trail = propagation.trail();
        sources = new SourcePointers(loops, trail);
        set = new LoopNogood(loops, trail);
    }

    @Override
    public boolean propagate() {
        IntList lost = sources.update();
        boolean consistent = true;
        for (int i = 0; consistent && i < lost.size(); i++) {
            if (!trail.isFalse(loops.atomLiteral(lost.get(i)))) {
                gather(lost.get(i));
                consistent = falsify() && propagation.propagateClauses();
            }
        }
        sources.reset();
        return consistent;
    }

    /** Grows a set from one lost atom until each support is false or needs the set. */
    private void gather(int seed) {
        set.clear();
        set.add(seed);
        Adjacency supports = loops.supports();
        for (int next = 0; next < set.size(); next++) {
            int atom = set.atom(next);
            for (int i = supports.start(atom); i < supports.end(atom); i++) {
                if (!trail.isFalse(loops.supportLiteral(supports.target(i)))) {
                    block(supports.target(i));
                }
            }
        }
    }

    /** One lost premise blocks a normal body; a weight body may need all of them. */
    private void block(int support) {
        boolean needsAll = loops.weightBody(support) != null;
        if (!needsAll && set.hasPremiseInside(support)) {
            return;
        }
        Adjacency premises = loops.premises();
        for (int i = premises.start(support); i < premises.end(support); i++) {
            int premise = premises.target(i);
            if (sources.isLost(premise) && !trail.isFalse(loops.atomLiteral(premise))) {
                set.add(premise);
                if (!needsAll) {
                    return;
                }
            }
        }
    }

    private boolean falsify() {
        counters.unfoundedSets++;
        set.explain(reason);
        int detail = reasons.size();
        marks.add(trail.size());
        marks.add(detail);
        reasons.add(reason.size());
        reasons.addAll(reason);
        if (trail.level() > 0) {
            learnLoopNogood();
        }
        for (int i = 0; i < set.size(); i++) {
            if (!propagation.imply(not(loops.atomLiteral(set.atom(i))), this, detail)) {
                return false;
            }
        }
        return true;
    }

    /** As a clause, the reason also works backwards: a true atom forces the last support that its set has left. */
    private void learnLoopNogood() {
        reason.add(not(loops.atomLiteral(set.atom(0))));
        propagation.addClause(reason, ClauseDeletion.forgettableGlue(reason.size()));
    }

    @Override
    public void explain(int detail, IntList clause) {
        clause.addAll(reasons.array(), detail + 1, detail + 1 + reasons.get(detail));
    }

    @Override
    public void undo(int trailSize) {
        sources.undo(trailSize);
        while (!marks.isEmpty() && marks.get(marks.size() - 2) >= trailSize) {
            reasons.truncate(marks.pop());
            marks.pop();
        }
    }
}
