package org.chalkspace.solver.search;

import static org.chalkspace.solver.nogood.Literals.not;
import static org.chalkspace.solver.nogood.Literals.positive;
import static org.chalkspace.solver.nogood.Literals.variable;

import org.chalkspace.solver.nogood.Constraints;

/** Remembers, for each {@link Mode}, which literal of each variable to try. */
final class Phases {
    /** After a jump over this many levels even the steady mode keeps the values, as they solve unrelated parts. */
    private static final int LONG_JUMP = 160;

    private final int[] advised;
    private final int[] last;
    private final int[] best;
    private int bestSize;

    Phases(Constraints constraints) {
        advised = new int[constraints.variableCount()];
        for (int variable = 0; variable < advised.length; variable++) {
            advised[variable] = constraints.firstValue(variable) ? positive(variable) : not(positive(variable));
        }
        last = advised.clone();
        best = advised.clone();
    }

    int of(int variable, Mode mode) {
        if (mode == Mode.STEADY) {
            return advised[variable];
        }
        return mode == Mode.AGILE ? last[variable] : best[variable];
    }

    void advise(int literal) {
        advised[variable(literal)] = literal;
        last[variable(literal)] = literal;
        best[variable(literal)] = literal;
        bestSize = 0;
    }

    /** A literal is being undone, in a jump over this many levels. */
    void save(int literal, int jump) {
        last[variable(literal)] = literal;
        if (jump >= LONG_JUMP) {
            advised[variable(literal)] = literal;
        }
    }

    /** The current level has met a conflict, so the levels below it are free of one. */
    void onConflict(Trail trail, Mode mode) {
        int size = trail.startOf(trail.level());
        if (mode != Mode.GREEDY) {
            bestSize = 0;
        } else if (size > bestSize) {
            bestSize = size;
            for (int i = 0; i < size; i++) {
                if (variable(trail.get(i)) < best.length) {
                    best[variable(trail.get(i))] = trail.get(i);
                }
            }
        }
    }
}
