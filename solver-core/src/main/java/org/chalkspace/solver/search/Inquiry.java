package org.chalkspace.solver.search;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.chalkspace.solver.nogood.IntList;
import org.chalkspace.solver.nogood.Nogoods;
import org.chalkspace.solver.search.SearchOptions.Strategy;
import org.chalkspace.solver.search.SearchResult.Status;
import org.jspecify.annotations.Nullable;

/**
 * One call of a {@link Search}: the stages that the modes are made of, and what they have established. A stage that
 * returns true leaves a model on the engine's trail for the next one.
 */
final class Inquiry {
    private final Nogoods nogoods;
    private final SearchOptions options;
    private final Portfolio portfolio;
    private Status status = Status.UNKNOWN;
    private boolean exhausted;
    private boolean interrupted;
    private long models;
    private @Nullable Model last;
    private final List<Integer> core = new ArrayList<>();
    private final List<Integer> consequences = new ArrayList<>();

    Inquiry(Nogoods nogoods, SearchOptions options, Portfolio portfolio) {
        this.nogoods = nogoods;
        this.options = options;
        this.portfolio = portfolio;
    }

    SearchResult result() {
        return new SearchResult(
                status,
                exhausted,
                interrupted,
                models,
                Optional.ofNullable(last),
                List.copyOf(core),
                List.copyOf(consequences));
    }

    boolean findFirst(int[] assumptions, int[] preferences, boolean mindCosts) {
        Engine engine = portfolio.engine();
        engine.keepAssumptions(0);
        for (int literal : assumptions) {
            engine.assume(nogoods.literal(literal));
        }
        for (int level = nogoods.costs().size() - 1; mindCosts && level >= 0; level--) {
            engine.decisions().avoid(nogoods.costs().get(level));
        }
        for (int literal : preferences) {
            engine.decisions().prefer(nogoods.literal(literal));
        }
        Outcome outcome = portfolio.run((racer, isRival) -> racer.solve(), options.stop());
        if (outcome == Outcome.MODEL) {
            status = Status.SATISFIABLE;
        } else if (outcome == Outcome.REFUTED) {
            status = Status.UNSATISFIABLE;
            IntList indexes = portfolio.engine().core();
            for (int i = 0; i < indexes.size(); i++) {
                core.add(assumptions[indexes.get(i)]);
            }
        }
        return goesOn(outcome);
    }

    /** Improves on the first model until it is optimal. Returns whether it is proved so, and more is wanted. */
    boolean optimize(ModelListener listener) {
        Incumbent incumbent = new Incumbent(nogoods, portfolio.engine().trail());
        Progress progress = new Progress(incumbent, listener);
        portfolio.commitAssumptions();
        Outcome outcome = portfolio.run(
                (racer, isRival) -> new Optimization(racer, incumbent, nogoods, strategy(isRival)).run(),
                () -> !progress.report() || options.stop().getAsBoolean());
        boolean wanted = progress.report();
        exhausted = outcome == Outcome.REFUTED && progress.isUpToDate();
        interrupted = !exhausted && wanted;
        status = exhausted ? Status.OPTIMAL : Status.SATISFIABLE;
        if (exhausted) {
            portfolio.engine().stopWhen(options.stop());
            incumbent.guide(portfolio.engine());
        }
        return exhausted && wanted;
    }

    private Strategy strategy(boolean isRival) {
        return isRival && options.strategy() == Strategy.MIXED ? Strategy.BOUNDS : options.strategy();
    }

    /** Finds the first of the optimal models after {@link #optimize}. They are counted from nought. */
    boolean findOptimal() {
        exhausted = false;
        models = 0;
        return goesOn(portfolio.engine().solve());
    }

    /** Goes through the models from the present one on. With no listener, they are only counted. */
    void enumerate(int @Nullable [] projection, @Nullable ModelListener listener) {
        Enumeration enumeration = new Enumeration(portfolio.engine(), projection);
        boolean wanted;
        do {
            models++;
            wanted = listener == null || listener.onModel(takeModel());
            exhausted = !enumeration.leaveModel();
        } while (wanted && !exhausted && goesOn(enumeration.next()));
    }

    /** Reports the present model alone. */
    void report(ModelListener listener) {
        Engine engine = portfolio.engine();
        models++;
        exhausted = engine.trail().level() == engine.assumptionCount();
        listener.onModel(takeModel());
    }

    void findConsequences(int[] programLiterals, boolean brave) {
        int[] sought = new int[programLiterals.length];
        for (int i = 0; i < sought.length; i++) {
            sought[i] = nogoods.literal(brave ? programLiterals[i] : -programLiterals[i]);
        }
        Consequences search = new Consequences(portfolio.engine(), sought);
        do {
            models++;
            takeModel();
        } while (goesOn(search.next()));
        for (int i = 0; i < sought.length; i++) {
            if (search.isSeen(i) == brave) {
                consequences.add(programLiterals[i]);
            }
        }
    }

    private Model takeModel() {
        last = new Model(nogoods, portfolio.engine().trail().values(), status == Status.OPTIMAL);
        return last;
    }

    private boolean goesOn(Outcome outcome) {
        exhausted = outcome == Outcome.REFUTED;
        interrupted = outcome == Outcome.STOPPED;
        return outcome == Outcome.MODEL;
    }

    /** Passes each new best model to the listener. It runs on the calling thread, whichever thread found the model. */
    private final class Progress {
        private final Incumbent incumbent;
        private final ModelListener listener;
        private byte @Nullable [] reported;
        private boolean wanted = true;

        Progress(Incumbent incumbent, ModelListener listener) {
            this.incumbent = incumbent;
            this.listener = listener;
        }

        boolean isUpToDate() {
            return incumbent.values() == reported;
        }

        /** Returns whether the listener wants more. */
        boolean report() {
            if (wanted && !isUpToDate()) {
                reported = incumbent.values();
                last = new Model(nogoods, reported, false);
                models++;
                wanted = listener.onModel(last);
            }
            return wanted;
        }
    }
}
