package org.chalkspace.protocol.client;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * The threads of one Paho connection, all daemons.
 *
 * <p>Paho starts three threads and polls for each with a sleep of 100 ms, which it ends early when interrupted. Waking
 * it every millisecond while it connects saves each command 300 ms.
 */
public final class PahoThreads extends ScheduledThreadPoolExecutor {
    private volatile @Nullable Thread polling;

    public PahoThreads() {
        super(1, PahoThreads::daemon);
    }

    public static Thread daemon(Runnable task) {
        var thread = new Thread(task, "chalk-client");
        thread.setDaemon(true);
        return thread;
    }

    /** Paho connects in such a task. */
    @Override
    public void execute(Runnable task) {
        daemon(task).start();
    }

    /** Paho starts its long-running threads this way. It gets no handle with which to interrupt a listener. */
    @Override
    public Future<?> submit(Runnable task) {
        daemon(task).start();
        if (polling == null) {
            polling = Thread.currentThread();
            wake(Thread.currentThread());
        }
        return CompletableFuture.completedFuture(null);
    }

    private void wake(Thread thread) {
        if (thread.isAlive() && !isShutdown()) {
            if (thread.getState() == Thread.State.TIMED_WAITING) {
                thread.interrupt();
            }
            var unused = schedule(() -> wake(thread), 1, TimeUnit.MILLISECONDS);
        }
    }
}
