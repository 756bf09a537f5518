package org.chalkspace.simulations.bench;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.chalkspace.protocol.UnreachableException;
import org.jspecify.annotations.Nullable;

/** Keeps 64 requests in flight. */
final class Window {
    static final int WIDTH = 64;
    private static final long PATIENCE_SECONDS = 60;

    private final Semaphore room = new Semaphore(WIDTH);
    private volatile @Nullable Throwable failure;

    /** Sends a request as soon as there is room for it. */
    void send(Supplier<CompletableFuture<?>> request) throws InterruptedException {
        await(1);
        var unused = request.get().whenComplete((answer, problem) -> {
            if (problem != null) {
                failure = problem;
            }
            room.release();
        });
    }

    /** Waits until every request has its answer. */
    void drain() throws InterruptedException {
        await(WIDTH);
        room.release(WIDTH);
    }

    private void await(int places) throws InterruptedException {
        if (!room.tryAcquire(places, PATIENCE_SECONDS, TimeUnit.SECONDS)) {
            throw new UnreachableException("a write had no answer within " + PATIENCE_SECONDS + " s");
        }
        if (failure != null) {
            throw new UnreachableException("a write failed: " + failure);
        }
    }
}
