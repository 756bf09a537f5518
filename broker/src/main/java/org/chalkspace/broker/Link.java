package org.chalkspace.broker;

import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import org.chalkspace.broker.link.Copier;
import org.chalkspace.protocol.Client;
import org.chalkspace.protocol.Pattern;
import org.chalkspace.protocol.RefusedException;

/**
 * Copies the assertions that match some patterns from one space into another, and keeps the copy current. It keeps no
 * state of its own, so it can be stopped and started anywhere. The copies stay while it is stopped.
 */
public final class Link implements AutoCloseable {
    private final CompletableFuture<Void> caughtUp = new CompletableFuture<>();
    private final CompletableFuture<String> failure = new CompletableFuture<>();
    private final Copier copier;
    private final Thread thread;

    private Link(Copier copier) {
        this.copier = copier;
        thread = new Thread(this::run, "chalk-link");
        thread.setDaemon(true);
    }

    /**
     * Returns once the target has caught up. The clients remain the caller's to close.
     *
     * @param source only what this client may read is copied
     * @param target a steward
     * @throws RefusedException if either node refuses, or both clients are of one space
     */
    public static Link start(Client source, Client target, Set<Pattern> patterns) {
        if (!target.identity().isSteward()) {
            throw new RefusedException("a link writes in others' names, so it must be a steward of " + target.url());
        }
        var link = new Link(new Copier(source, target, patterns));
        link.thread.start();
        CompletableFuture.anyOf(link.caughtUp, link.failure).join();
        if (!link.caughtUp.isDone()) {
            throw new RefusedException(link.failure.join());
        }
        return link;
    }

    /** Whether the target has all that the source had when this was called. It asks the source, so that must be there. */
    public boolean isCurrent() {
        return copier.isCurrent();
    }

    /** Completes, with the cause, if the link has stopped by itself. A node that is away never stops it. */
    public CompletionStage<String> failure() {
        return failure.minimalCompletionStage();
    }

    @Override
    public void close() {
        thread.interrupt();
        try {
            thread.join();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void run() {
        try {
            copier.run(() -> caughtUp.complete(null));
        } catch (InterruptedException closed) {
            Thread.currentThread().interrupt();
        } catch (RuntimeException | OutOfMemoryError e) {
            failure.complete(e instanceof RefusedException ? e.getMessage() : e.toString());
        }
    }
}
