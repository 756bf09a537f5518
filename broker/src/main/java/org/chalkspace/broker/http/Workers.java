package org.chalkspace.broker.http;

import io.vertx.core.Future;
import io.vertx.core.Vertx;
import java.time.Duration;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.chalkspace.protocol.UnreachableException;

/** A few threads for work that must not hold up the event loop, behind a bounded queue. An idle node has none. */
public final class Workers implements AutoCloseable {
    private static final int QUEUE = 256;
    private static final long STACK_BYTES = 16L << 20;
    private static final Duration IDLE = Duration.ofMinutes(1);

    private final String work;
    private final ThreadPoolExecutor pool;

    /** {@code work} names what they do, in the plural. */
    public Workers(String work, int threads) {
        this.work = work;
        pool = new ThreadPoolExecutor(
                threads, threads, IDLE.toSeconds(), TimeUnit.SECONDS, new ArrayBlockingQueue<>(QUEUE), task -> {
                    var thread = new Thread(null, task, "chalk-" + work, STACK_BYTES);
                    thread.setDaemon(true);
                    return thread;
                });
        pool.allowCoreThreadTimeOut(true);
    }

    /** Call it on the event loop, where the result comes too. Closing interrupts the task. */
    public <T> Future<T> submit(Supplier<T> task) {
        try {
            return Future.fromCompletionStage(CompletableFuture.supplyAsync(task, pool), Vertx.currentContext());
        } catch (RejectedExecutionException full) {
            return Future.failedFuture(
                    new UnreachableException("the node is busy: " + QUEUE + " " + work + " are waiting"));
        }
    }

    @Override
    public void close() {
        pool.shutdownNow();
    }
}
