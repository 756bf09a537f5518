package org.chalkspace.kp.step;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** Those who wait for the KP to come to rest. A step counts for them only if it read the clock after they came. */
public final class Waiters {
    private final List<CompletableFuture<Void>> newcomers = new ArrayList<>();
    private final List<CompletableFuture<Void>> served = new ArrayList<>();

    /** Any thread may call this. */
    public synchronized CompletableFuture<Void> join() {
        var waiter = new CompletableFuture<Void>();
        newcomers.add(waiter);
        return waiter;
    }

    synchronized void beginStep() {
        served.addAll(newcomers);
        newcomers.clear();
    }

    /** Only the KP's thread calls this. */
    void release() {
        served.forEach(waiter -> waiter.complete(null));
        served.clear();
    }
}
