package org.chalkspace.solver.search;

/** A style of search. Each has problems on which it is far the best, so an engine goes through them in turn. */
enum Mode {
    /** Restarts by the Luby sequence, and keeps trying bodies true and atoms false, which builds derivations. */
    STEADY,
    /** Restarts whenever the learnt clauses get worse, and gives a variable the value it last had. It finds proofs. */
    AGILE,
    /** Restarts by the Luby sequence, and returns to the largest assignment that was free of conflict. */
    GREEDY
}
