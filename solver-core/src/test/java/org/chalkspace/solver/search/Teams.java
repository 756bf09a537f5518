package org.chalkspace.solver.search;

import java.time.Duration;
import java.util.List;
import org.chalkspace.solver.search.Portfolio.Team;

/** Settings under which small programs meet what otherwise only long searches do. */
final class Teams {
    private static final Tactics RESTLESS = new Tactics(List.of(Mode.values()), 0.8, 1, 4, 1);

    /** The usual tactics, with the second thread starting at once. */
    static final Team EAGER = new Team(Tactics.LEADER, Tactics.RIVAL, Duration.ZERO);

    private Teams() {}

    /** For most seeds, restarts, deletions and shortened jumps all the time. */
    static Team forSeed(int seed) {
        return seed % 5 < 2 ? EAGER : new Team(RESTLESS, RESTLESS, Duration.ZERO);
    }
}
