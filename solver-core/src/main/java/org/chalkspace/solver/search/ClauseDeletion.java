package org.chalkspace.solver.search;

import java.util.Arrays;
import org.chalkspace.solver.nogood.IntList;
import org.chalkspace.solver.nogood.LongList;

/**
 * Forgets learnt clauses, which would otherwise slow propagation to a crawl. A clause is judged by its glue (LBD), the
 * number of decision levels among its literals, and by whether conflicts have used it lately.
 */
final class ClauseDeletion {
    private static final int KEPT_GLUE = 2;
    private static final int GOOD_GLUE = 6;
    private static final int POOR_GLUE = 30;
    private static final int LONG_CLAUSE = 1024;
    /** Each interval is longer than the last by one part in this many of the first. */
    private static final int GROWTH_SHARE = 20;

    private final Clauses clauses;
    private final Trail trail;
    private final int growth;
    private long[] levelStamps = {};
    private long stamp;
    private long interval;
    private long sinceDeletion;

    ClauseDeletion(Clauses clauses, Trail trail, int firstInterval) {
        this.clauses = clauses;
        this.trail = trail;
        interval = firstInterval;
        growth = 1 + firstInterval / GROWTH_SHARE;
    }

    /** The glue of a clause whose literals all have values. */
    int glue(IntList literals) {
        if (levelStamps.length <= trail.level()) {
            levelStamps = new long[2 * trail.level() + 1];
        }
        levelStamps[0] = ++stamp;
        int glue = 0;
        for (int i = 0; i < literals.size(); i++) {
            int level = trail.levelOf(literals.get(i));
            if (levelStamps[level] != stamp) {
                levelStamps[level] = stamp;
                glue++;
            }
        }
        return Math.max(1, glue);
    }

    /** A glue for a clause that is cheap to find again, so that it is kept only if conflicts use it. */
    static int forgettableGlue(int size) {
        return Math.max(KEPT_GLUE + 1, Math.min(size, POOR_GLUE));
    }

    /** A reason, with these false literals, took part in a conflict. */
    void onUse(long reason, IntList literals) {
        if (Reason.kind(reason) == Reason.CLAUSE) {
            int clause = Reason.second(reason);
            if (clauses.glue(clause) > KEPT_GLUE) {
                int glue = Math.min(clauses.glue(clause), glue(literals));
                clauses.setState(clause, glue, glue <= GOOD_GLUE ? 2 : 1);
            }
        }
    }

    /** A very long clause counts as several, so that memory stays bounded. */
    void onNewClause(int size) {
        sinceDeletion += 1 + size / LONG_CLAUSE;
    }

    boolean isDue() {
        return sinceDeletion >= interval;
    }

    /** Deletes the worse part of the clauses that have gone unused. */
    void run() {
        LongList idle = new LongList();
        for (int clause = clauses.firstAdded(); clause < clauses.end(); clause = clauses.next(clause)) {
            int glue = clauses.glue(clause);
            if (glue <= KEPT_GLUE || clauses.isReason(clause)) {
                continue;
            }
            if (clauses.life(clause) > 0) {
                clauses.setState(clause, glue, clauses.life(clause) - 1);
            } else {
                idle.add((long) -glue << Integer.SIZE | clause);
            }
        }
        long[] worstFirst = idle.toArray();
        Arrays.sort(worstFirst);
        for (int i = 0; i < worstFirst.length * 3L / 4; i++) {
            clauses.delete((int) worstFirst[i]);
        }
        clauses.collect();
        sinceDeletion = 0;
        interval += growth;
    }
}
