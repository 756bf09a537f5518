package org.chalkspace.solver.search;

import java.time.Duration;
import java.util.function.BooleanSupplier;
import org.chalkspace.solver.nogood.IntList;
import org.chalkspace.solver.nogood.Nogoods;
import org.jspecify.annotations.Nullable;

/**
 * Holds the engine of a search, and runs tasks on it. If a task takes long and a second thread is allowed, a rival with
 * other tactics starts on the same task. They share their best clauses, and the first to finish is the engine from then
 * on.
 */
final class Portfolio {
    /** Work that either engine can do from the start. */
    interface Task {
        Outcome run(Engine engine, boolean isRival);
    }

    /** The tactics of the two engines, and how long the first works alone. */
    record Team(Tactics leader, Tactics rival, Duration headStart) {
        static final Team DEFAULT = new Team(Tactics.LEADER, Tactics.RIVAL, Duration.ofMillis(500));
    }

    private final Nogoods nogoods;
    private final SearchOptions options;
    private final Team team;
    private final Counters retired = new Counters();
    /** What the engine was told on top of the problem, and so what a rival must be told. */
    private final IntList facts = new IntList();

    private @Nullable Engine engine;
    private int mostThreads = 1;

    Portfolio(Nogoods nogoods, SearchOptions options, Team team) {
        this.nogoods = nogoods;
        this.options = options;
        this.team = team;
    }

    Engine engine() {
        if (engine == null) {
            engine = Engine.of(nogoods, team.leader(), options.seed());
        }
        return engine;
    }

    /** Makes the engine's assumptions facts. It is then good for no other question, and must be discarded. */
    void commitAssumptions() {
        Engine current = engine();
        for (int i = 0; i < current.assumptionCount(); i++) {
            facts.add(current.assumption(i));
            current.addFact(current.assumption(i));
        }
        current.keepAssumptions(0);
    }

    void discardEngine() {
        retired.add(engine().counters());
        engine = null;
        facts.clear();
    }

    Counters counters() {
        Counters total = new Counters();
        total.add(retired);
        if (engine != null) {
            total.add(engine.counters());
        }
        return total;
    }

    int mostThreads() {
        return mostThreads;
    }

    /** Runs a task under the engine's assumptions. Only the calling thread asks {@code stop}. */
    Outcome run(Task task, BooleanSupplier stop) {
        // A source need not be safe for two threads.
        if (options.threads() == 1 || nogoods.callLoops() != null) {
            engine().stopWhen(stop);
            return task.run(engine(), false);
        }
        Outcome outcome = new Race(task, stop).decide();
        engine().stopWhen(stop);
        return outcome;
    }

    private final class Race implements BooleanSupplier, Runnable {
        private final Task task;
        private final BooleanSupplier stop;
        private final Engine leader = engine();
        private final int[] assumptions = new int[leader.assumptionCount()];
        private final long start = System.nanoTime();
        private @Nullable ClauseExchange exchange;
        private @Nullable Thread thread;
        private volatile boolean over;
        private volatile boolean rivalGaveUp;

        // Written by the rival's thread, and read once it has ended.
        private @Nullable Engine rival;
        private Outcome rivalOutcome = Outcome.STOPPED;
        private @Nullable Throwable failure;

        Race(Task task, BooleanSupplier stop) {
            this.task = task;
            this.stop = stop;
            for (int i = 0; i < assumptions.length; i++) {
                assumptions[i] = leader.assumption(i);
            }
        }

        Outcome decide() {
            Outcome outcome;
            leader.stopWhen(this);
            try {
                outcome = task.run(leader, false);
            } finally {
                over = true;
                leader.exchangeThrough(null);
                awaitRival();
            }
            if (failure != null) {
                throw new IllegalStateException("the second search thread failed", failure);
            }
            if (rival == null) {
                return outcome;
            }
            boolean rivalWon = outcome == Outcome.STOPPED && rivalOutcome != Outcome.STOPPED;
            rival.exchangeThrough(null);
            retired.add((rivalWon ? leader : rival).counters());
            engine = rivalWon ? rival : leader;
            return rivalWon ? rivalOutcome : outcome;
        }

        /** Whether the leader must stop. */
        @Override
        public boolean getAsBoolean() {
            if (thread == null && System.nanoTime() - start >= team.headStart().toNanos()) {
                ClauseExchange own = new ClauseExchange(nogoods.constraints().variableCount());
                leader.exchangeThrough(own);
                exchange = own.otherEnd();
                mostThreads = 2;
                thread = new Thread(this, "chalk-search-rival");
                thread.setDaemon(true);
                thread.start();
            }
            if (rivalGaveUp) {
                leader.exchangeThrough(null);
            }
            return over || stop.getAsBoolean();
        }

        /** The rival's thread. */
        @Override
        public void run() {
            try {
                rival = newRival();
                rivalOutcome = task.run(rival, true);
                over = true;
            } catch (OutOfMemoryError e) {
                // One engine may fit where two do not.
                rival = null;
                rivalGaveUp = true;
            } catch (RuntimeException | Error e) {
                failure = e;
                over = true;
            }
        }

        private Engine newRival() {
            Engine fresh = Engine.of(nogoods, team.rival(), options.seed() + 1);
            fresh.stopWhen(() -> over);
            fresh.exchangeThrough(exchange);
            for (int i = 0; i < facts.size(); i++) {
                fresh.addFact(facts.get(i));
            }
            for (int literal : assumptions) {
                fresh.assume(literal);
            }
            return fresh;
        }

        /** The rival stops within moments, so an interrupt is kept for the caller and not acted on. */
        private void awaitRival() {
            boolean interrupted = false;
            while (thread != null && thread.isAlive()) {
                try {
                    thread.join();
                } catch (InterruptedException e) {
                    interrupted = true;
                }
            }
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }
}
