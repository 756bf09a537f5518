package org.chalkspace.solver.search;

import java.util.Arrays;

/** Ranks variables by their part in recent conflicts (VSIDS), in a binary heap. Ties go to the lower variable. */
final class VariableOrder {
    static final int NONE = -1;

    private static final double RESCALE_ABOVE = 1e100;

    private final double[] activities;
    private final int[] heap;
    private final int[] positions;
    private int size;
    private double increment = 1;

    /** Takes over the initial activities, which should be below 1 so that the first conflict outweighs them. */
    VariableOrder(double[] activities) {
        this.activities = activities;
        heap = new int[activities.length];
        positions = new int[activities.length];
        Arrays.fill(positions, NONE);
        for (int variable = 1; variable < activities.length; variable++) {
            insert(variable);
        }
    }

    int top() {
        return size == 0 ? NONE : heap[0];
    }

    void removeTop() {
        positions[heap[0]] = NONE;
        if (--size > 0) {
            siftDown(heap[size]);
        }
    }

    void insert(int variable) {
        if (positions[variable] == NONE) {
            siftUp(variable, size++);
        }
    }

    void bump(int variable) {
        activities[variable] += increment;
        if (positions[variable] != NONE) {
            siftUp(variable, positions[variable]);
        }
    }

    /** Makes all bumps so far count less than later ones. */
    void decay(double factor) {
        increment /= factor;
        if (increment > RESCALE_ABOVE) {
            for (int variable = 0; variable < activities.length; variable++) {
                activities[variable] /= RESCALE_ABOVE;
            }
            increment /= RESCALE_ABOVE;
        }
    }

    boolean precedes(int first, int second) {
        return activities[first] > activities[second] || (activities[first] == activities[second] && first < second);
    }

    private void siftUp(int variable, int from) {
        int position = from;
        while (position > 0 && precedes(variable, heap[(position - 1) / 2])) {
            place(heap[(position - 1) / 2], position);
            position = (position - 1) / 2;
        }
        place(variable, position);
    }

    private void siftDown(int variable) {
        int position = 0;
        for (int child = 1; child < size; child = 2 * position + 1) {
            if (child + 1 < size && precedes(heap[child + 1], heap[child])) {
                child++;
            }
            if (!precedes(heap[child], variable)) {
                break;
            }
            place(heap[child], position);
            position = child;
        }
        place(variable, position);
    }

    private void place(int variable, int position) {
        heap[position] = variable;
        positions[variable] = position;
    }
}
