package org.chalkspace.solver.search;

/** The work done by one thread. */
final class Counters {
    private static final int PROPAGATIONS_PER_CONFLICT = 1024;

    long choices;
    long conflicts;
    long propagations;
    long restarts;
    long unfoundedSets;
    long minimalityChecks;
    long cores;

    /** A stand-in for time that is the same in every run, in units of about one conflict. */
    long effort() {
        return conflicts + propagations / PROPAGATIONS_PER_CONFLICT;
    }

    void add(Counters other) {
        choices += other.choices;
        conflicts += other.conflicts;
        propagations += other.propagations;
        restarts += other.restarts;
        unfoundedSets += other.unfoundedSets;
        minimalityChecks += other.minimalityChecks;
        cores += other.cores;
    }
}
