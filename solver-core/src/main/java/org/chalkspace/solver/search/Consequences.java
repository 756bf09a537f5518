package org.chalkspace.solver.search;

import static org.chalkspace.solver.nogood.Literals.not;

import org.chalkspace.solver.nogood.IntList;
import org.chalkspace.solver.nogood.Literals;

/**
 * Finds which literals hold in some model, by asking each time for a model with one that no earlier model had. That
 * takes at most one model for each literal. A literal holds in every model if its negation holds in none.
 */
final class Consequences {
    private final Engine engine;
    private final int[] literals;
    private final boolean[] seen;
    private final int givenAssumptions;
    /** Switches on the clause that asks for something new. */
    private int guard = Literals.FALSE;

    Consequences(Engine engine, int[] literals) {
        this.engine = engine;
        this.literals = literals;
        seen = new boolean[literals.length];
        givenAssumptions = engine.assumptionCount();
    }

    boolean isSeen(int index) {
        return seen[index];
    }

    /** Notes the model that the engine has just found, and looks for one that adds to what is seen. */
    Outcome next() {
        IntList unseen = new IntList();
        for (int i = 0; i < literals.length; i++) {
            seen[i] |= engine.trail().isTrue(literals[i]);
            if (!seen[i] && !engine.trail().isFact(not(literals[i]))) {
                unseen.add(literals[i]);
            }
        }
        if (unseen.isEmpty()) {
            return Outcome.REFUTED;
        }
        engine.keepAssumptions(givenAssumptions);
        engine.addFact(not(guard));
        for (int i = 0; i < unseen.size(); i++) {
            engine.decisions().prefer(unseen.get(i));
        }
        guard = engine.newLiteral();
        unseen.add(not(guard));
        engine.addClause(unseen);
        engine.assume(guard);
        return engine.solve();
    }
}
