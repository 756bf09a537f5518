package org.chalkspace.broker.sparql;

import static io.netty.handler.codec.http.HttpResponseStatus.CONFLICT;

import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import org.chalkspace.broker.http.Rejection;
import org.chalkspace.broker.http.Workers;
import org.chalkspace.broker.space.Counters;
import org.chalkspace.broker.space.Space;
import org.chalkspace.broker.space.Writer;
import org.chalkspace.broker.state.View;
import org.chalkspace.protocol.Attributes;
import org.chalkspace.protocol.Identity;
import org.chalkspace.protocol.Outcome;
import org.chalkspace.protocol.Prefixes;
import org.chalkspace.protocol.RefusedException;
import org.chalkspace.protocol.UnreachableException;

/** Runs a node's queries and updates on workers, each on a board that never changes. Call it on the event loop. */
final class Engine implements AutoCloseable {
    private static final int QUERY_THREADS = 4;
    private static final int UPDATE_THREADS = 2;

    /**
     * What a caller sent.
     *
     * @param namesGraphs whether it has a dataset besides any in its text
     * @param abandoned tells, on any thread, that nobody waits for the answer any more
     */
    record Request(Space space, Identity caller, String text, boolean namesGraphs, BooleanSupplier abandoned) {}

    /** A part of an answer, and what holds for the whole. The warning may be empty. */
    record Chunk(String mediaType, long version, String warning, Buffer bytes) {}

    private final Crew queries = new Crew("queries", QUERY_THREADS);

    /** Updates are commits, so they wait for no query's thread or memory. */
    private final Crew updates = new Crew("updates", UPDATE_THREADS);

    /** Gives the last chunk. {@code earlier} gets those before it, each when it has taken the one before. */
    Future<Chunk> query(Request request, String accept, Function<Chunk, Future<Void>> earlier) {
        Allowance allowance = queries.allowance(request);
        Context context = Vertx.currentContext();
        Executor loop = task -> context.runOnContext(unused -> task.run());
        Function<View, Chunk> answer = view -> {
            var question = new Question(request.text(), accept, request.namesGraphs(), prefixes(view));
            Function<byte[], Chunk> chunk =
                    bytes -> new Chunk(question.mediaType(), view.version(), question.warning(), Buffer.buffer(bytes));
            var pipe = new Pipe(loop, allowance, chunk.andThen(earlier));
            question.answer(view.board(), request.caller(), allowance, pipe);
            return chunk.apply(pipe.rest());
        };
        Future<Chunk> last = current(request).compose(view -> queries.work(allowance, () -> answer.apply(view)));
        return counted(request, Counters.Event.QUERY, last);
    }

    /** Evaluates an update again whenever what it read has changed before its commit. */
    Future<Outcome.Committed> update(Request request, Attributes attributes) {
        Allowance allowance = updates.allowance(request);
        Writer writer = request.space().writer(request.caller());
        Promise<Outcome.Committed> done = Promise.promise();
        current(request)
                .compose(view -> updates.work(
                        allowance, () -> new Update(request.text(), request.namesGraphs(), attributes, prefixes(view))))
                .onSuccess(update -> new Attempts(request, update, allowance, writer, done).next())
                .onFailure(done::fail);
        return counted(request, Counters.Event.UPDATE, done.future().onComplete(end -> writer.close()));
    }

    /** For short work, which is to wait for no query. */
    <T> Future<T> offLoop(Supplier<T> task) {
        return updates.workers.submit(task);
    }

    @Override
    public void close() {
        queries.workers.close();
        updates.workers.close();
    }

    private static <T> Future<T> counted(Request request, Counters.Event kind, Future<T> work) {
        Counters counters = request.space().counters();
        counters.count(kind);
        return work.onFailure(cause -> counters.count(Counters.Event.FAILED_SPARQL));
    }

    private static Future<View> current(Request request) {
        return Future.fromCompletionStage(request.space().current(), Vertx.currentContext());
    }

    private static Prefixes prefixes(View view) {
        return Prefixes.BUILT_IN.with(view.prefixes());
    }

    /** The threads and the memory for one kind of request. */
    private static final class Crew {
        private final Workers workers;
        private final Allowance.Pool memory = Allowance.Pool.quarterOfHeap();

        Crew(String work, int threads) {
            workers = new Workers(work, threads);
        }

        Allowance allowance(Request request) {
            return new Allowance(request.space().limits().queryTime(), memory, request.abandoned());
        }

        /** Fails on time even if the task is queued, or deep in a call that does not look at the clock. */
        <T> Future<T> work(Allowance allowance, Supplier<T> task) {
            return workers.submit(() -> allowance.spend(task))
                    .timeout(Math.max(allowance.timeLeft().toMillis(), 0) + 1, TimeUnit.MILLISECONDS)
                    .recover(cause ->
                            Future.failedFuture(cause instanceof TimeoutException ? allowance.overdue() : cause));
        }
    }

    /** One update's tries to commit. */
    private final class Attempts {
        private final Request request;
        private final Update update;
        private final Allowance allowance;
        private final Writer writer;
        private final Promise<Outcome.Committed> done;
        private boolean wasStale;

        Attempts(Request request, Update update, Allowance allowance, Writer writer, Promise<Outcome.Committed> done) {
            this.request = request;
            this.update = update;
            this.allowance = allowance;
            this.writer = writer;
            this.done = done;
        }

        void next() {
            View view = request.space().view();
            long start = System.nanoTime();
            updates.work(allowance, () -> update.on(view.board(), view.version(), request.caller(), start, allowance))
                    .onSuccess(transaction -> writer.write(transaction, null, this::settle, this::giveUp))
                    .onFailure(cause -> done.fail(
                            wasStale && allowance.isOverdue() ? new Rejection(CONFLICT, Update.CONTENDED) : cause));
        }

        private void settle(Outcome outcome) {
            if (outcome instanceof Outcome.Committed committed) {
                done.complete(committed);
            } else if (outcome instanceof Outcome.Refused refused) {
                done.fail(new RefusedException(refused.reason()));
            } else {
                wasStale = true;
                next();
            }
        }

        private void giveUp(String reason) {
            done.fail(new UnreachableException(reason + "; the outcome of the write is unknown"));
        }
    }
}
