package org.chalkspace.broker.sparql;

import static io.netty.handler.codec.http.HttpResponseStatus.CONFLICT;

import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import java.util.concurrent.Executor;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import org.chalkspace.broker.http.Rejection;
import org.chalkspace.broker.http.Workers;
import org.chalkspace.broker.space.Counters;
import org.chalkspace.broker.space.Space;
import org.chalkspace.broker.state.View;
import org.chalkspace.protocol.Attributes;
import org.chalkspace.protocol.Identity;
import org.chalkspace.protocol.Outcome;
import org.chalkspace.protocol.Prefixes;
import org.chalkspace.protocol.RefusedException;
import org.chalkspace.protocol.UnreachableException;

/** Runs a node's queries and updates on workers, each on a board that never changes. Call it on the event loop. */
final class Engine implements AutoCloseable {
    private static final int THREADS = 4;

    /**
     * What a caller sent.
     *
     * @param namesGraphs whether it has a dataset besides any in its text
     * @param abandoned tells, on any thread, that nobody waits for the answer any more
     */
    record Request(Space space, Identity caller, String text, boolean namesGraphs, BooleanSupplier abandoned) {}

    /** A part of an answer, and what holds for the whole. The warning may be empty. */
    record Chunk(String mediaType, long version, String warning, Buffer bytes) {}

    private final Workers workers = new Workers("queries", THREADS);
    private final Allowance.Pool memory = Allowance.Pool.quarterOfHeap();

    /** Gives the last chunk. {@code earlier} gets those before it, each when it has taken the one before. */
    Future<Chunk> query(Request request, String accept, Function<Chunk, Future<Void>> earlier) {
        Allowance allowance = allowance(request);
        Context context = Vertx.currentContext();
        Executor loop = task -> context.runOnContext(unused -> task.run());
        return counted(
                request,
                Counters.Event.QUERY,
                current(request)
                        .compose(view -> work(allowance, () -> {
                            var question = new Question(request.text(), accept, request.namesGraphs(), prefixes(view));
                            Function<byte[], Chunk> chunk = bytes -> new Chunk(
                                    question.mediaType(), view.version(), question.warning(), Buffer.buffer(bytes));
                            var pipe = new Pipe(loop, allowance, chunk.andThen(earlier));
                            question.answer(view.board(), request.caller(), allowance, pipe);
                            return chunk.apply(pipe.rest());
                        })));
    }

    /** Evaluates an update again whenever what it read has changed before its commit. No other write waits for it. */
    Future<Outcome.Committed> update(Request request, Attributes attributes) {
        Allowance allowance = allowance(request);
        Promise<Outcome.Committed> done = Promise.promise();
        current(request)
                .compose(view -> work(
                        allowance, () -> new Update(request.text(), request.namesGraphs(), attributes, prefixes(view))))
                .onSuccess(update -> attempt(request, update, allowance, done, false))
                .onFailure(done::fail);
        return counted(request, Counters.Event.UPDATE, done.future());
    }

    <T> Future<T> offLoop(Supplier<T> task) {
        return workers.submit(task);
    }

    @Override
    public void close() {
        workers.close();
    }

    private void attempt(
            Request request, Update update, Allowance allowance, Promise<Outcome.Committed> done, boolean again) {
        Space space = request.space();
        View view = space.view();
        work(allowance, () -> update.on(view.board(), view.version(), request.caller(), allowance))
                .onFailure(cause ->
                        done.fail(again && allowance.isOverdue() ? new Rejection(CONFLICT, Update.CONTENDED) : cause))
                .onSuccess(transaction -> space.writer(request.caller())
                        .write(
                                transaction,
                                null,
                                outcome -> {
                                    if (outcome instanceof Outcome.Committed committed) {
                                        done.complete(committed);
                                    } else if (outcome instanceof Outcome.Refused refused) {
                                        done.fail(new RefusedException(refused.reason()));
                                    } else {
                                        attempt(request, update, allowance, done, true);
                                    }
                                },
                                reason -> done.fail(
                                        new UnreachableException(reason + "; the outcome of the write is unknown"))));
    }

    private Allowance allowance(Request request) {
        return new Allowance(request.space().limits().queryTime(), memory, request.abandoned());
    }

    private <T> Future<T> work(Allowance allowance, Supplier<T> task) {
        return workers.submit(() -> allowance.spend(task));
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
}
