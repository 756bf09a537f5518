package org.chalkspace.solver.search;

import static org.chalkspace.solver.nogood.Literals.not;
import static org.chalkspace.solver.nogood.Literals.variable;

import java.util.Arrays;
import org.chalkspace.solver.nogood.IntList;
import org.chalkspace.solver.nogood.Literals;

/** The literals that hold, in the order they came to, each with its decision level and its {@link Reason}. */
final class Trail {
    static final byte TRUE = 1;
    static final byte FALSE = -1;

    private final IntList levelStarts = new IntList();
    private byte[] values;
    private int[] levels;
    private long[] reasons;
    private int[] literals;
    private int variableCount;
    private int size;
    private int level;

    Trail(int variableCount) {
        this.variableCount = variableCount;
        values = new byte[2 * variableCount];
        levels = new int[variableCount];
        reasons = new long[variableCount];
        literals = new int[variableCount];
        assign(Literals.TRUE, Reason.NONE);
    }

    int variableCount() {
        return variableCount;
    }

    int addVariable() {
        if (variableCount == levels.length) {
            int capacity = variableCount + variableCount / 4 + 8;
            values = Arrays.copyOf(values, 2 * capacity);
            levels = Arrays.copyOf(levels, capacity);
            reasons = Arrays.copyOf(reasons, capacity);
            literals = Arrays.copyOf(literals, capacity);
        }
        return variableCount++;
    }

    /** How many variables an array must have room for. */
    int capacity() {
        return levels.length;
    }

    /** {@link #TRUE}, {@link #FALSE} or 0 for each literal, for hot loops. Adding a variable may replace the array. */
    byte[] values() {
        return values;
    }

    boolean isTrue(int literal) {
        return values[literal] == TRUE;
    }

    boolean isFalse(int literal) {
        return values[literal] == FALSE;
    }

    boolean isOpen(int literal) {
        return values[literal] == 0;
    }

    /** Whether the literal holds whatever is decided. */
    boolean isFact(int literal) {
        return isTrue(literal) && levelOf(literal) == 0;
    }

    int levelOf(int literal) {
        return levels[variable(literal)];
    }

    long reasonOf(int literal) {
        return reasons[variable(literal)];
    }

    void setReason(int literal, long reason) {
        reasons[variable(literal)] = reason;
    }

    int size() {
        return size;
    }

    int get(int position) {
        return literals[position];
    }

    int level() {
        return level;
    }

    /** The position of the first literal of a level above 0, which is its decision unless the level is empty. */
    int startOf(int decisionLevel) {
        return levelStarts.get(decisionLevel - 1);
    }

    int decision(int decisionLevel) {
        return literals[startOf(decisionLevel)];
    }

    void openLevel() {
        levelStarts.add(size);
        level++;
    }

    void assign(int literal, long reason) {
        values[literal] = TRUE;
        values[not(literal)] = FALSE;
        levels[variable(literal)] = level;
        reasons[variable(literal)] = reason;
        literals[size++] = literal;
    }

    /** Takes back all levels above the given one, which must be below the current one. */
    void cutTo(int decisionLevel) {
        int start = startOf(decisionLevel + 1);
        for (int i = start; i < size; i++) {
            values[literals[i]] = 0;
            values[not(literals[i])] = 0;
        }
        size = start;
        level = decisionLevel;
        levelStarts.truncate(decisionLevel);
    }
}
