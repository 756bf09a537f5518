package org.chalkspace.solver.incremental;

import java.util.Set;
import org.chalkspace.solver.syntax.Statement;
import org.jspecify.annotations.Nullable;

/** The outcome of solving one independent part. Its vertices point to it, so a change can tell what it outdates. */
final class Part {
    /** Which call of {@link PartSolver#solve} made it. */
    final long round;

    /** Null if it has an answer that is proved optimal. */
    @Nullable
    Trouble trouble;

    Set<Statement> rules = Set.of();

    /** Set if a source failed. */
    @Nullable
    Setback setback;

    enum Trouble {
        UNPROVED,
        UNKNOWN,
        NO_ANSWER,
        FAILED_CALL
    }

    Part(long round) {
        this.round = round;
    }
}
