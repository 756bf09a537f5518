package org.chalkspace.solver.search;

/** Why a literal holds, packed in a long: two bits for the kind, 30 for a first number and 32 for a second. */
final class Reason {
    /** A decision, an assumption or a fact. */
    static final long NONE = 0;
    /** A clause of two or three literals. The numbers are the other literals; a missing one is the constant false. */
    static final int SHORT_CLAUSE = 1;
    /** The second number is a reference into {@link Clauses}. */
    static final int CLAUSE = 2;
    /** The numbers are a propagator's index and a detail of its choosing. */
    static final int PROPAGATOR = 3;

    private Reason() {}

    static long of(int kind, int first, int second) {
        return (long) second << Integer.SIZE | (long) first << 2 | kind;
    }

    static long clause(int reference) {
        return of(CLAUSE, 0, reference);
    }

    static int kind(long reason) {
        return (int) reason & 3;
    }

    static int first(long reason) {
        return (int) reason >>> 2;
    }

    static int second(long reason) {
        return (int) (reason >>> Integer.SIZE);
    }
}
