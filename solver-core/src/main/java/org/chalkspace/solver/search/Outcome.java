package org.chalkspace.solver.search;

/** Why a run of the engine, or a task made of many runs, came to an end. */
enum Outcome {
    /** The trail is an answer set that agrees with the assumptions. */
    MODEL,
    /** There is no such answer set. */
    REFUTED,
    /** The budget of conflicts is used up. */
    PAUSED,
    /** The engine was told to stop. */
    STOPPED
}
