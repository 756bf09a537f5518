package org.chalkspace.solver.search;

import java.util.List;

/**
 * The settings of an engine.
 *
 * @param modes the styles of search that take turns
 * @param decay how much of its activity a variable keeps at each conflict
 * @param restartUnit the least number of conflicts between restarts by the Luby sequence
 * @param firstDeletion how many clauses are learnt before any is deleted
 * @param maxJump the most levels to undo after a conflict; a longer jump would undo a mass of unrelated decisions only
 *     to make them again, so one level is undone instead
 */
record Tactics(List<Mode> modes, double decay, int restartUnit, int firstDeletion, int maxJump) {
    static final Tactics LEADER =
            new Tactics(List.of(Mode.STEADY, Mode.GREEDY, Mode.AGILE, Mode.GREEDY), 0.92, 100, 2000, 500);
    static final Tactics RIVAL = new Tactics(List.of(Mode.AGILE, Mode.GREEDY), 0.95, 200, 2000, 500);
}
