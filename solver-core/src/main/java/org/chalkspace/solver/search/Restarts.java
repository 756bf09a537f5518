package org.chalkspace.solver.search;

/** Says when to take back all decisions and start afresh with what was learnt. */
final class Restarts {
    private static final int LUBY_UNIT = 100;

    private long sinceRestart;
    private long lubyIndex = 1;
    private long lubyValue = 1;

    void onConflict(int glue) {
        sinceRestart++;
    }

    boolean isDue() {
        return sinceRestart >= lubyValue * LUBY_UNIT;
    }

    void onRestart() {
        sinceRestart = 0;
        if ((lubyIndex & -lubyIndex) == lubyValue) {
            lubyIndex++;
            lubyValue = 1;
        } else {
            lubyValue *= 2;
        }
    }
}
