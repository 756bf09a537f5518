package org.chalkspace.solver.search;

import org.chalkspace.solver.nogood.IntList;

/** Drops the literals of a learnt clause that its other literals imply, through any chain of reasons. */
final class Minimization {
    private final Propagation propagation;
    private final Trail trail;
    private final Marks marks;
    /** Literals still to examine. A complemented entry is a literal whose reason lies above it. */
    private final IntList stack = new IntList();
    /** A bit for each level in the clause, modulo 64. A literal of any other level rests on a decision outside it. */
    private long levels;

    Minimization(Propagation propagation, Marks marks) {
        this.propagation = propagation;
        this.marks = marks;
        trail = propagation.trail();
    }

    /** The clause's literals are marked as covered. The first one stays. */
    void shorten(IntList clause) {
        levels = 0;
        for (int i = 1; i < clause.size(); i++) {
            levels |= 1L << trail.levelOf(clause.get(i));
        }
        int kept = 1;
        for (int i = 1; i < clause.size(); i++) {
            int literal = clause.get(i);
            if (trail.reasonOf(literal) == Reason.NONE || !isImplied(literal)) {
                clause.set(kept++, literal);
            }
        }
        clause.truncate(kept);
    }

    private boolean isImplied(int root) {
        stack.clear();
        boolean possible = expand(root);
        while (possible && !stack.isEmpty()) {
            int entry = stack.pop();
            if (entry < 0) {
                marks.set(~entry, Marks.COVERED);
            } else if (marks.of(entry) == Marks.NONE) {
                stack.add(~entry);
                possible = expand(entry);
            }
        }
        for (int i = 0; i < stack.size(); i++) {
            if (stack.get(i) < 0) {
                marks.set(~stack.get(i), Marks.NEEDED);
            }
        }
        return possible;
    }

    /** Stacks what is still unknown in a literal's reason. Returns false if some of it cannot be covered. */
    private boolean expand(int literal) {
        int kept = stack.size();
        propagation.explain(literal, stack);
        for (int i = kept; i < stack.size(); i++) {
            int cause = stack.get(i);
            int level = trail.levelOf(cause);
            if (level == 0 || marks.of(cause) == Marks.COVERED) {
                continue;
            }
            if (marks.of(cause) == Marks.NEEDED
                    || (levels & 1L << level) == 0
                    || trail.reasonOf(cause) == Reason.NONE) {
                return false;
            }
            stack.set(kept++, cause);
        }
        stack.truncate(kept);
        return true;
    }
}
