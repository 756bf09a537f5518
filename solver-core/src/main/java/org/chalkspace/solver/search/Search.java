package org.chalkspace.solver.search;

import java.util.function.Consumer;
import org.chalkspace.solver.nogood.Constraints;
import org.chalkspace.solver.nogood.GroundProgram;
import org.chalkspace.solver.nogood.Nogoods;
import org.jspecify.annotations.Nullable;

/**
 * Searches one ground program, any number of times and in any mode. One thread uses it at a time. Literals are the
 * program's: {@code a} or {@code -a}.
 */
public final class Search {
    private static final ModelListener UNHEARD = model -> true;

    private final Nogoods nogoods;
    private final SearchOptions options;
    private final Portfolio portfolio;
    private final int @Nullable [] projection;
    private int[] assumptions = {};
    private int[] preferences = {};

    public Search(GroundProgram program, SearchOptions options) {
        this(program, options, Portfolio.Team.DEFAULT);
    }

    Search(GroundProgram program, SearchOptions options, Portfolio.Team team) {
        this.options = options;
        nogoods = new Nogoods(program);
        portfolio = new Portfolio(nogoods, options, team);
        projection = options.projected() && program.hasProjection() ? program.projection() : null;
        for (int i = 0; projection != null && i < projection.length; i++) {
            projection[i] = nogoods.literal(projection[i]);
        }
    }

    /** Limits later searches to the answer sets in which these literals hold, in place of earlier assumptions. */
    public Search assume(int... literals) {
        assumptions = literals.clone();
        return this;
    }

    /** Has later searches try these literals first. */
    public Search prefer(int... literals) {
        preferences = literals.clone();
        return this;
    }

    /** Finds one answer set, whatever its cost. What it learns serves the next search. */
    public SearchResult findOne() {
        return onFirstModel(false, inquiry -> inquiry.report(UNHEARD));
    }

    /** Reports each answer set once, whatever its cost. */
    public SearchResult enumerate(ModelListener listener) {
        return onFirstModel(false, inquiry -> inquiry.enumerate(projection, listener));
    }

    /** Counts the answer sets; of a program with costs, the optimal ones. */
    public SearchResult count() {
        return onOptimalModels(UNHEARD, inquiry -> inquiry.enumerate(projection, null));
    }

    /** Reports better and better answer sets until the last is proved optimal. With no costs, that is the first. */
    public SearchResult optimize(ModelListener listener) {
        return hasCosts()
                ? onFirstModel(true, inquiry -> inquiry.optimize(listener))
                : onFirstModel(false, inquiry -> inquiry.report(listener));
    }

    /** Optimises, reporting to {@code progress}, then reports each optimal answer set once to {@code listener}. */
    public SearchResult enumerateOptimal(ModelListener progress, ModelListener listener) {
        return onOptimalModels(progress, inquiry -> inquiry.enumerate(projection, listener));
    }

    /** Finds which of the literals hold in some answer set; with costs, in some optimal one. */
    public SearchResult brave(int... literals) {
        return onOptimalModels(UNHEARD, inquiry -> inquiry.findConsequences(literals, true));
    }

    /** Finds which of the literals hold in every answer set; with costs, in every optimal one. */
    public SearchResult cautious(int... literals) {
        return onOptimalModels(UNHEARD, inquiry -> inquiry.findConsequences(literals, false));
    }

    public SearchStatistics statistics() {
        Constraints constraints = nogoods.constraints();
        Counters counters = portfolio.counters();
        return new SearchStatistics(
                constraints.variableCount() - 1,
                constraints.clauseCount(),
                constraints.weightConstraints().size(),
                nogoods.loops().atomCount(),
                nogoods.loops().headCycles().nodeCount(),
                counters.choices,
                counters.conflicts,
                counters.propagations,
                counters.restarts,
                counters.unfoundedSets,
                counters.minimalityChecks,
                counters.cores,
                portfolio.mostThreads());
    }

    private boolean hasCosts() {
        return !nogoods.costs().isEmpty();
    }

    private SearchResult onOptimalModels(ModelListener progress, Consumer<Inquiry> stage) {
        if (!hasCosts()) {
            return onFirstModel(false, stage);
        }
        return onFirstModel(true, inquiry -> {
            if (inquiry.optimize(progress) && inquiry.findOptimal()) {
                stage.accept(inquiry);
            }
        });
    }

    private SearchResult onFirstModel(boolean optimizing, Consumer<Inquiry> stage) {
        Inquiry inquiry = new Inquiry(nogoods, options, portfolio);
        try {
            if (inquiry.findFirst(assumptions, preferences, optimizing)) {
                stage.accept(inquiry);
            }
        } finally {
            if (optimizing) {
                // The engine now excludes all but the best answer sets.
                portfolio.discardEngine();
            }
        }
        return inquiry.result();
    }
}
