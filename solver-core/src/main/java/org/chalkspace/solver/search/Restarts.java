package org.chalkspace.solver.search;

/** Says when to take back the decisions and start afresh with what was learnt, and in which {@link Mode}. */
final class Restarts {
    private static final int UNITS_IN_FIRST_TURN = 10;
    private static final int RECENT_CONFLICTS = 32;
    private static final int PAST_CONFLICTS = 8192;
    private static final double GLUE_MARGIN = 1.1;

    private final Tactics tactics;
    private Mode mode;
    private int turn;
    private long turnEnd;
    private long conflicts;
    private long sinceRestart;
    private long lubyIndex = 1;
    private long lubyValue = 1;
    private double recentGlue;
    private double pastGlue;

    Restarts(Tactics tactics) {
        this.tactics = tactics;
        mode = tactics.modes().get(0);
        turnEnd = turnLength();
    }

    Mode mode() {
        return mode;
    }

    void onConflict(int glue) {
        conflicts++;
        sinceRestart++;
        recentGlue += (glue - recentGlue) / (double) Math.min(conflicts, RECENT_CONFLICTS);
        pastGlue += (glue - pastGlue) / (double) Math.min(conflicts, PAST_CONFLICTS);
    }

    boolean isDue() {
        if (conflicts >= turnEnd) {
            return true;
        }
        return mode == Mode.AGILE
                ? sinceRestart >= RECENT_CONFLICTS && recentGlue > GLUE_MARGIN * pastGlue
                : sinceRestart >= lubyValue * tactics.restartUnit();
    }

    void onRestart() {
        sinceRestart = 0;
        if (mode != Mode.AGILE) {
            boolean endsRun = Long.lowestOneBit(lubyIndex) == lubyValue;
            lubyIndex += endsRun ? 1 : 0;
            lubyValue = endsRun ? 1 : 2 * lubyValue;
        }
        if (conflicts >= turnEnd) {
            mode = tactics.modes().get(++turn % tactics.modes().size());
            turnEnd = conflicts + turnLength();
        }
    }

    private long turnLength() {
        long round = 1L + turn / tactics.modes().size();
        return round * UNITS_IN_FIRST_TURN * tactics.restartUnit();
    }
}
