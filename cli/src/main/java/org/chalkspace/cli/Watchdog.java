package org.chalkspace.cli;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.chalkspace.solver.pipeline.Run;
import org.chalkspace.solver.pipeline.Stop;
import org.chalkspace.solver.syntax.Diagnostic;

/**
 * Lets a command finish its report when a time limit, a signal, a closed pipe or a lack of memory ends its work. The work
 * runs on another thread, so that even a step that never asks whether to stop, such as reading a pipe, can be left behind.
 */
final class Watchdog {
    interface Job {
        int run(Watchdog watchdog) throws Exception;
    }

    private static final long POLL_MILLIS = 100;
    private static final int POLLS_OF_GRACE = 10;
    private static final long SHUTDOWN_SECONDS = 10;
    private static final long STACK_BYTES = 64L << 20;

    private final Terminal terminal;
    private final Stop stop;
    private volatile boolean interrupted;
    private boolean outOfMemory;

    Watchdog(Terminal terminal, Duration limit) {
        this.terminal = terminal;
        this.stop = new Stop(limit, () -> interrupted);
    }

    Stop stop() {
        return stop;
    }

    /** Why the last work gave nothing. */
    Diagnostic reason() {
        return outOfMemory ? Run.OUT_OF_MEMORY : stop.reason();
    }

    /** Runs the job. After a signal, the process lives until the job has its exit status, and ends with that. */
    int guard(Job job) throws Exception {
        CompletableFuture<Integer> status = new CompletableFuture<>();
        Thread onSignal = new Thread(() -> {
            interrupted = true;
            Runtime.getRuntime()
                    .halt(status.completeOnTimeout(Exit.UNKNOWN, SHUTDOWN_SECONDS, TimeUnit.SECONDS)
                            .join());
        });
        Runtime.getRuntime().addShutdownHook(onSignal);
        int result = Exit.UNKNOWN;
        try {
            result = job.run(this);
            return result;
        } finally {
            terminal.out().flush();
            status.complete(result);
            release(onSignal);
        }
    }

    private void release(Thread onSignal) {
        try {
            Runtime.getRuntime().removeShutdownHook(onSignal);
        } catch (IllegalStateException shuttingDown) {
            interrupted = true;
        }
    }

    <T> Optional<T> await(Callable<T> work) throws Exception {
        return await(work, stop);
    }

    /** The work's result, or nothing if it ran out of memory or went on long after it was told to stop. */
    <T> Optional<T> await(Callable<T> work, Stop told) throws Exception {
        FutureTask<T> task = new FutureTask<>(work);
        Thread worker = new Thread(null, task, "solver", STACK_BYTES);
        worker.setDaemon(true);
        worker.start();
        for (int late = 0; late < POLLS_OF_GRACE; late += told.getAsBoolean() ? 1 : 0) {
            try {
                return Optional.of(task.get(POLL_MILLIS, TimeUnit.MILLISECONDS));
            } catch (TimeoutException stillWorking) {
                // This also flushes, so that answers appear as they are found.
                if (terminal.out().checkError()) {
                    interrupted = true;
                }
            } catch (ExecutionException failed) {
                if (!(failed.getCause() instanceof OutOfMemoryError)) {
                    throw failed.getCause() instanceof Exception cause ? cause : failed;
                }
                outOfMemory = true;
                break;
            }
        }
        return Optional.empty();
    }
}
