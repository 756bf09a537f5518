package org.chalkspace.solver.search;

import static org.chalkspace.solver.nogood.Literals.not;

import java.util.Arrays;
import org.chalkspace.solver.nogood.Adjacency;
import org.chalkspace.solver.nogood.IntList;
import org.chalkspace.solver.nogood.Loops;
import org.chalkspace.solver.nogood.Loops.WeightBody;

/**
 * Keeps, for each loop atom that is not false, a support that can still derive it without a cycle. Only when such a
 * source fails is anything looked at.
 *
 * <p>An atom that is false, or that finds no new source, keeps its old one. That source is good again once the search
 * has backtracked far enough to free the atom, and it closes no cycle, because a new source never rests on such an
 * atom. So backtracking costs nothing here.
 */
final class SourcePointers {
    private static final int NONE = -1;

    private final Loops loops;
    private final Trail trail;
    /** From a literal to the supports that it falsifies or weakens. */
    private final Adjacency threatened;

    private final int[] sources;
    private final boolean[] isLost;
    /** For each support, how many of its premises are lost. */
    private final int[] lostPremises;

    private final IntList lost = new IntList();
    private final IntList regained = new IntList();
    private int head;

    SourcePointers(Loops loops, Trail trail) {
        this.loops = loops;
        this.trail = trail;
        sources = new int[loops.atomCount()];
        isLost = new boolean[loops.atomCount()];
        lostPremises = new int[loops.supportCount()];
        Arrays.fill(sources, NONE);
        Adjacency.Builder builder = new Adjacency.Builder();
        for (int support = 0; support < loops.supportCount(); support++) {
            builder.add(not(loops.supportLiteral(support)), support);
            WeightBody body = loops.weightBody(support);
            for (int i = 0; body != null && i < body.size(); i++) {
                builder.add(not(body.literal(i)), support);
            }
        }
        threatened = builder.build(2 * trail.variableCount());
    }

    /** Replaces the sources that have failed. Returns the atoms that have none, which are lost until {@link #reset}. */
    IntList update() {
        if (head == 0) {
            for (int atom = 0; atom < sources.length; atom++) {
                lose(atom);
            }
        }
        for (; head < trail.size(); head++) {
            int literal = trail.get(head);
            if (literal < threatened.nodeCount()) {
                for (int i = threatened.start(literal); i < threatened.end(literal); i++) {
                    withdraw(threatened.target(i));
                }
            }
        }
        spreadLoss();
        for (int i = 0; i < lost.size(); i++) {
            if (isLost[lost.get(i)]) {
                seekSource(lost.get(i));
            }
        }
        int kept = 0;
        for (int i = 0; i < lost.size(); i++) {
            if (isLost[lost.get(i)]) {
                lost.set(kept++, lost.get(i));
            }
        }
        lost.truncate(kept);
        return lost;
    }

    boolean isLost(int atom) {
        return isLost[atom];
    }

    /** Gives the lost atoms their old sources back. By now they are false, or there is a conflict. */
    void reset() {
        Adjacency dependents = loops.dependents();
        while (!lost.isEmpty()) {
            int atom = lost.pop();
            isLost[atom] = false;
            for (int i = dependents.start(atom); i < dependents.end(atom); i++) {
                lostPremises[dependents.target(i)] = 0;
            }
        }
    }

    void undo(int trailSize) {
        head = Math.min(head, trailSize);
    }

    private void withdraw(int support) {
        Adjacency heads = loops.heads();
        for (int i = heads.start(support); i < heads.end(support); i++) {
            if (sources[heads.target(i)] == support) {
                lose(heads.target(i));
            }
        }
    }

    private void lose(int atom) {
        if (!isLost[atom] && !trail.isFalse(loops.atomLiteral(atom))) {
            isLost[atom] = true;
            lost.add(atom);
        }
    }

    /** Even a weight body with weight to spare is withdrawn, since the spare atoms may rest on that very body. */
    private void spreadLoss() {
        Adjacency dependents = loops.dependents();
        for (int next = 0; next < lost.size(); next++) {
            int atom = lost.get(next);
            for (int i = dependents.start(atom); i < dependents.end(atom); i++) {
                if (lostPremises[dependents.target(i)]++ == 0) {
                    withdraw(dependents.target(i));
                }
            }
        }
    }

    private void seekSource(int atom) {
        Adjacency supports = loops.supports();
        for (int i = supports.start(atom); i < supports.end(atom); i++) {
            if (canDerive(supports.target(i))) {
                adopt(supports.target(i));
                spreadGain();
                return;
            }
        }
    }

    private void spreadGain() {
        Adjacency dependents = loops.dependents();
        for (int next = 0; next < regained.size(); next++) {
            int atom = regained.get(next);
            for (int i = dependents.start(atom); i < dependents.end(atom); i++) {
                int support = dependents.target(i);
                lostPremises[support]--;
                if (canDerive(support)) {
                    adopt(support);
                }
            }
        }
        regained.clear();
    }

    private void adopt(int support) {
        Adjacency heads = loops.heads();
        for (int i = heads.start(support); i < heads.end(support); i++) {
            int atom = heads.target(i);
            if (isLost[atom]) {
                isLost[atom] = false;
                sources[atom] = support;
                regained.add(atom);
            }
        }
    }

    private boolean hasLostHead(int support) {
        Adjacency heads = loops.heads();
        for (int i = heads.start(support); i < heads.end(support); i++) {
            if (isLost[heads.target(i)]) {
                return true;
            }
        }
        return false;
    }

    private boolean canDerive(int support) {
        if (trail.isFalse(loops.supportLiteral(support))) {
            return false;
        }
        if (lostPremises[support] == 0) {
            return true;
        }
        WeightBody body = loops.weightBody(support);
        if (body == null || !hasLostHead(support)) {
            return false;
        }
        long missing = body.bound();
        for (int i = 0; i < body.size() && missing > 0; i++) {
            if (!trail.isFalse(body.literal(i)) && (body.premise(i) == Loops.OUTSIDE || !isLost[body.premise(i)])) {
                missing -= body.weight(i);
            }
        }
        return missing <= 0;
    }
}
