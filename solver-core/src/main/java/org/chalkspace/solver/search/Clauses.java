package org.chalkspace.solver.search;

import java.util.Arrays;
import org.chalkspace.solver.nogood.IntList;
import org.chalkspace.solver.nogood.Literals;

/**
 * Long and learnt clauses, propagated by two watched literals. A watch is a pair of a clause and a blocker: some other
 * literal of the clause, which saves fetching it while that literal is true.
 *
 * <p>Layout: a clause is a position in {@code arena}, where it has its size, its glue and remaining life, the place
 * where the last search for a watch ended, and its literals. The first two are watched, and a clause that is a reason
 * has the implied literal first.
 */
final class Clauses {
    /** The glue of a clause that is not implied by the others, and so must stay. */
    static final int PERMANENT = 0;

    private static final int STATE = 1;
    private static final int RESUME = 2;
    private static final int HEADER = 3;
    private static final int LIFE_BITS = 2;
    private static final int LIFE_MASK = (1 << LIFE_BITS) - 1;
    private static final int DELETED = -1;

    private final Trail trail;
    private final PairLists watches;
    private int[] arena = {};
    private int end;
    private int problemEnd;

    Clauses(Trail trail) {
        this.trail = trail;
        watches = new PairLists(trail.capacity());
    }

    void reserveVariables() {
        watches.reserve(trail.capacity());
    }

    /** Marks the clauses so far as the problem's, which are never moved or looked at for deletion. */
    void endProblem() {
        problemEnd = end;
    }

    /** Adds a clause of at least two literals, and watches the first two. */
    int add(IntList literals, int glue) {
        int clause = end;
        end += HEADER + literals.size();
        if (end > arena.length) {
            arena = Arrays.copyOf(arena, end + end / 2);
        }
        arena[clause] = literals.size();
        arena[clause + RESUME] = 2;
        setState(clause, glue, 1);
        System.arraycopy(literals.array(), 0, arena, clause + HEADER, literals.size());
        watch(clause);
        return clause;
    }

    private void watch(int clause) {
        watches.add(arena[clause + HEADER], clause, arena[clause + HEADER + 1]);
        watches.add(arena[clause + HEADER + 1], clause, arena[clause + HEADER]);
    }

    /** The first clause that was added after the problem's. */
    int firstAdded() {
        return problemEnd;
    }

    int next(int clause) {
        return clause + HEADER + arena[clause];
    }

    int end() {
        return end;
    }

    int size(int clause) {
        return arena[clause];
    }

    int literal(int clause, int index) {
        return arena[clause + HEADER + index];
    }

    /** How many decision levels the clause spans at best. Clauses of low glue are the useful ones. */
    int glue(int clause) {
        return arena[clause + STATE] >> LIFE_BITS;
    }

    /** How many more rounds of deletion the clause is safe from. */
    int life(int clause) {
        return arena[clause + STATE] & LIFE_MASK;
    }

    void setState(int clause, int glue, int life) {
        arena[clause + STATE] = glue << LIFE_BITS | life;
    }

    void copyLiterals(int clause, int from, IntList target) {
        target.addAll(arena, clause + HEADER + from, next(clause));
    }

    boolean isReason(int clause) {
        int first = literal(clause, 0);
        return trail.isTrue(first) && trail.levelOf(first) > 0 && trail.reasonOf(first) == Reason.clause(clause);
    }

    /** Visits the watches of a literal that has become false. Returns a violated clause, or -1. */
    int propagate(int falsified) {
        int[] list = watches.of(falsified);
        int listEnd = list[0];
        byte[] values = trail.values();
        int[] cells = arena;
        int kept = PairLists.FIRST;
        for (int i = PairLists.FIRST; i < listEnd; i += 2) {
            int clause = list[i];
            int blocker = list[i + 1];
            if (values[blocker] != Trail.TRUE) {
                int first = clause + HEADER;
                blocker = cells[first] ^ cells[first + 1] ^ falsified;
                if (values[blocker] != Trail.TRUE) {
                    int found = findWatch(cells, values, clause);
                    cells[first] = blocker;
                    if (found >= 0) {
                        cells[first + 1] = cells[found];
                        cells[found] = falsified;
                        watches.add(cells[first + 1], clause, blocker);
                        continue;
                    }
                    cells[first + 1] = falsified;
                    if (values[blocker] == Trail.FALSE) {
                        System.arraycopy(list, i, list, kept, listEnd - i);
                        list[0] = kept + listEnd - i;
                        return clause;
                    }
                    trail.assign(blocker, Reason.clause(clause));
                }
            }
            list[kept] = clause;
            list[kept + 1] = blocker;
            kept += 2;
        }
        list[0] = kept;
        return -1;
    }

    /** Goes round the unwatched literals from where it last stopped, which keeps long clauses from costing n². */
    private static int findWatch(int[] cells, byte[] values, int clause) {
        int first = clause + HEADER;
        int resume = first + cells[clause + RESUME];
        for (int i = resume, last = first + cells[clause]; i < last; i++) {
            if (values[cells[i]] != Trail.FALSE) {
                cells[clause + RESUME] = i - first;
                return i;
            }
        }
        for (int i = first + 2; i < resume; i++) {
            if (values[cells[i]] != Trail.FALSE) {
                cells[clause + RESUME] = i - first;
                return i;
            }
        }
        return -1;
    }

    /** Marks a clause that is not a reason. It works on until {@link #collect()}. */
    void delete(int clause) {
        arena[clause + STATE] = DELETED;
    }

    /** Drops the added clauses that are deleted or satisfied by a fact, and moves the rest together. */
    void collect() {
        unwatchAdded();
        int target = problemEnd;
        for (int clause = problemEnd, following; clause < end; clause = following) {
            following = next(clause);
            boolean isReason = isReason(clause);
            if (isReason || (arena[clause + STATE] != DELETED && !isSatisfied(clause))) {
                if (isReason) {
                    trail.setReason(literal(clause, 0), Reason.clause(target));
                }
                move(clause, target);
                watch(target);
                target = next(target);
            }
        }
        end = target;
    }

    private void unwatchAdded() {
        for (int literal = 0; literal < watches.literalCount(); literal++) {
            int[] list = watches.of(literal);
            int kept = PairLists.FIRST;
            for (int i = PairLists.FIRST; i < list[0]; i += 2) {
                if (list[i] < problemEnd) {
                    list[kept++] = list[i];
                    list[kept++] = list[i + 1];
                }
            }
            list[0] = kept;
        }
    }

    private boolean isSatisfied(int clause) {
        for (int i = 0; i < size(clause); i++) {
            if (trail.isFact(literal(clause, i))) {
                return true;
            }
        }
        return false;
    }

    /** Copies a clause downwards, without the unwatched literals that can never hold. */
    private void move(int clause, int target) {
        int size = size(clause);
        int kept = 0;
        arena[target + STATE] = arena[clause + STATE];
        for (int i = 0; i < size; i++) {
            int literal = literal(clause, i);
            if (i < 2 || !trail.isFact(Literals.not(literal))) {
                arena[target + HEADER + kept++] = literal;
            }
        }
        arena[target] = kept;
        arena[target + RESUME] = 2;
    }
}
