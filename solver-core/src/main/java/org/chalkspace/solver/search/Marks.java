package org.chalkspace.solver.search;

import static org.chalkspace.solver.nogood.Literals.variable;

import org.chalkspace.solver.nogood.IntList;

/** What the analysis of one conflict knows about each variable. Clearing costs only as much as was marked. */
final class Marks {
    static final byte NONE = 0;
    /** It is in the clause, or follows from literals that are. */
    static final byte COVERED = 1;
    /** It does not follow from the clause's literals. */
    static final byte NEEDED = 2;

    private final IntList marked = new IntList();
    private byte[] marks = {};

    /** Forgets all marks, and makes room for this many variables. */
    void reset(int variableCount) {
        while (!marked.isEmpty()) {
            marks[marked.pop()] = NONE;
        }
        if (marks.length < variableCount) {
            marks = new byte[variableCount];
        }
    }

    byte of(int literal) {
        return marks[variable(literal)];
    }

    void set(int literal, byte mark) {
        marks[variable(literal)] = mark;
        marked.add(variable(literal));
    }
}
