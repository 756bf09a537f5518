package org.chalkspace.fuzzy.search;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import com.microsoft.z3.Context;
import com.microsoft.z3.Params;
import com.microsoft.z3.Solver;
import com.microsoft.z3.Status;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** A context of Z3, whose solvers serve one part after another, since making one costs more than a small part does. */
final class Z3 {
    private static final long MILLIS_BETWEEN_LOOKS = 20;
    private static final ScheduledThreadPoolExecutor WATCH = new ScheduledThreadPoolExecutor(1, task -> {
        Thread thread = new Thread(task, "chalk-z3-watch");
        thread.setDaemon(true);
        return thread;
    });

    final Context context = new Context();

    private @Nullable Solver linear;

    // Guarded by this, so that an interrupt hits nothing but a check.
    private boolean checking;
    private boolean interrupted;

    Theory theoryOf(Part part) {
        return new Z3Theory(this, part);
    }

    /** An empty solver. The one for products is complete for them, but starts afresh with each check. */
    Solver solver(boolean hasProducts) {
        if (hasProducts) {
            return context.mkSolver(context.mkTactic("qfnra-nlsat"));
        }
        if (linear == null) {
            linear = context.mkSimpleSolver();
            // Z3's older simplex solver takes long cycles of #luk many times faster than the default one does.
            Params simplex = context.mkParams();
            simplex.add("arith.solver", 2);
            linear.setParameters(simplex);
        }
        linear.pop(linear.getNumScopes());
        linear.push();
        return linear;
    }

    /** Checks the solver's formulas, unless it is told to stop. */
    Status check(Solver solver, BooleanSupplier stop) {
        setChecking(true);
        Future<?> watch = WATCH.scheduleWithFixedDelay(
                () -> interruptIf(stop), MILLIS_BETWEEN_LOOKS, MILLIS_BETWEEN_LOOKS, MILLISECONDS);
        try {
            return solver.check();
        } finally {
            watch.cancel(false);
            setChecking(false);
        }
    }

    private synchronized void setChecking(boolean now) {
        checking = now;
    }

    private synchronized void interruptIf(BooleanSupplier stop) {
        if (checking && stop.getAsBoolean()) {
            interrupted = true;
            context.interrupt();
        }
    }

    /** If so, it may refuse whatever it is asked next. */
    synchronized boolean wasInterrupted() {
        return interrupted;
    }

    void close() {
        context.close();
    }
}
