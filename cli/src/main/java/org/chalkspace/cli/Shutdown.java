package org.chalkspace.cli;

import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/**
 * Lets a long-running command stop cleanly, with status 0, on SIGTERM or Ctrl-C. Make it the first resource of a
 * {@code try}, so that the process ends only after the others have closed.
 */
final class Shutdown implements AutoCloseable {
    private static final long PATIENCE_SECONDS = 30;

    private final CompletableFuture<Optional<RuntimeException>> end = new CompletableFuture<>();
    private final CountDownLatch closed = new CountDownLatch(1);
    private final Thread hook = new Thread(this::stopForSignal, "chalk-shutdown");

    private Shutdown() {}

    static Shutdown onSignal() {
        var shutdown = new Shutdown();
        Runtime.getRuntime().addShutdownHook(shutdown.hook);
        return shutdown;
    }

    /** Returns after a signal or {@link #stop}, or throws what {@link #fail} was given. */
    void await() {
        end.join().ifPresent(failure -> {
            throw failure;
        });
    }

    void stop() {
        end.complete(Optional.empty());
    }

    void fail(RuntimeException failure) {
        end.complete(Optional.of(failure));
    }

    @Override
    public void close() {
        closed.countDown();
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException alreadyRunning) {
            // The hook ends the process.
        }
    }

    private void stopForSignal() {
        stop();
        try {
            Runtime.getRuntime().halt(closed.await(PATIENCE_SECONDS, TimeUnit.SECONDS) ? Exit.SUCCESS : Exit.UNKNOWN);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
