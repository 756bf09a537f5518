package org.chalkspace.broker;

import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import io.vertx.core.file.FileSystemOptions;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The one thread on which a node's connections and spaces live. */
final class EventLoop implements Executor, AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(EventLoop.class);

    private final Vertx vertx = Vertx.vertx(new VertxOptions()
            .setEventLoopPoolSize(1)
            .setMaxEventLoopExecuteTime(1)
            .setMaxEventLoopExecuteTimeUnit(TimeUnit.MINUTES)
            .setFileSystemOptions(
                    new FileSystemOptions().setClassPathResolvingEnabled(false).setFileCachingEnabled(false)));
    private final Context context = vertx.getOrCreateContext();

    EventLoop() {
        vertx.exceptionHandler(failure -> {
            // Vert.x throws this for each packet that was on its way when a connection ended.
            if (!String.valueOf(failure.getMessage()).contains("not connected client")) {
                LOG.error("internal error", failure);
            }
        });
    }

    /** Work that comes after the loop has closed is dropped: there is no client left to tell. */
    @Override
    public void execute(Runnable task) {
        try {
            context.runOnContext(unused -> task.run());
        } catch (RejectedExecutionException closed) {
            // As documented.
        }
    }

    /** Starts something on the loop, and waits for its result. A failure comes as a {@link CompletionException}. */
    <T> T await(Function<Vertx, Future<T>> task) {
        return CompletableFuture.supplyAsync(() -> task.apply(vertx).toCompletionStage(), this)
                .thenCompose(Function.identity())
                .join();
    }

    @Override
    public void close() {
        vertx.close().toCompletionStage().toCompletableFuture().join();
    }
}
