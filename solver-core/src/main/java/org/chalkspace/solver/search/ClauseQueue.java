package org.chalkspace.solver.search;

import org.chalkspace.solver.nogood.IntList;

/** Clauses on their way into a search, first in, first out. Each is stored as its size, its glue and its literals. */
final class ClauseQueue {
    private final IntList cells = new IntList();
    private int head;

    boolean isEmpty() {
        return cells.isEmpty();
    }

    void add(IntList literals, int glue) {
        cells.add(literals.size());
        cells.add(glue);
        cells.addAll(literals);
    }

    /** Replaces the contents of {@code literals} by the next clause, and returns its glue. */
    int take(IntList literals) {
        int glue = cells.get(head + 1);
        int end = head + 2 + cells.get(head);
        literals.clear();
        literals.addAll(cells.array(), head + 2, end);
        head = end;
        if (head == cells.size()) {
            head = 0;
            cells.clear();
        }
        return glue;
    }

    void moveTo(ClauseQueue target) {
        target.cells.addAll(cells.array(), head, cells.size());
        head = 0;
        cells.clear();
    }
}
