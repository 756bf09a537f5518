package org.chalkspace.broker.sparql;

import io.vertx.core.Future;
import io.vertx.core.Promise;
import java.util.concurrent.CompletionException;
import java.util.function.BooleanSupplier;
import org.chalkspace.broker.http.Rejection;
import org.chalkspace.broker.space.Parcel;
import org.chalkspace.broker.space.Queries;
import org.chalkspace.broker.space.Space;
import org.chalkspace.broker.state.Footprint;
import org.chalkspace.protocol.Identity;
import org.chalkspace.protocol.RefusedException;
import org.chalkspace.protocol.UnreachableException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Answers the queries of our own clients, over their MQTT connection. */
record WireQueries(Engine engine, Space space) implements Queries {
    private static final Logger LOG = LoggerFactory.getLogger(WireQueries.class);

    @Override
    public void answer(Identity caller, long call, String text, String accept, Parcel.Sink sink, BooleanSupplier left) {
        engine.query(new Engine.Request(space, caller, text, false, left), accept, chunk -> send(call, chunk, sink))
                .onSuccess(last -> {
                    send(call, last, sink);
                    sink.reply(out -> out.answered(call, last.mediaType(), last.warning()));
                })
                .onFailure(cause -> fail(call, cause, sink));
    }

    private static Future<Void> send(long call, Engine.Chunk chunk, Parcel.Sink sink) {
        Promise<Void> taken = Promise.promise();
        sink.send(
                out -> {
                    out.answerPart(call, chunk.bytes().getBytes());
                    taken.complete();
                    return false;
                },
                Footprint.OVERHEAD);
        return taken.future();
    }

    private static void fail(long call, Throwable failure, Parcel.Sink sink) {
        Throwable cause =
                failure instanceof CompletionException && failure.getCause() != null ? failure.getCause() : failure;
        String reason = String.valueOf(cause.getMessage());
        if (cause instanceof RefusedException || cause instanceof Rejection) {
            sink.reply(out -> out.refused(call, reason));
        } else if (cause instanceof UnreachableException) {
            sink.reply(out -> out.unanswered(call, reason));
        } else {
            LOG.error("internal error", cause);
            sink.reply(out -> out.unanswered(call, "internal error"));
        }
    }
}
