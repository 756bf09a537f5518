package org.chalkspace.broker.http;

import static io.netty.handler.codec.http.HttpResponseStatus.OK;
import static io.netty.handler.codec.http.HttpResponseStatus.REQUEST_ENTITY_TOO_LARGE;

import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.ext.web.RoutingContext;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import org.chalkspace.broker.space.Limits;
import org.chalkspace.broker.space.Space;
import org.chalkspace.broker.state.View;
import org.chalkspace.protocol.Identity;

/**
 * One request from a known caller.
 *
 * @param byToken whether the caller is known by a token, which is good for reading only
 */
public record Call(Site site, RoutingContext context, Identity caller, boolean byToken) {
    /** The space that the path's {@code :space} names. */
    public Space space() {
        return site.space(String.valueOf(context.pathParam("space")));
    }

    /** The space with every write that any node had acknowledged by now. Filter it by {@link Identity#mayRead}. */
    public Future<View> view(Space space) {
        return Future.fromCompletionStage(space.current());
    }

    /** Ask for it before the handler returns. */
    public Future<Buffer> body(int limit) {
        HttpServerRequest request = context.request();
        var tooLarge = new Rejection(REQUEST_ENTITY_TOO_LARGE, "this request is limited to " + Limits.size(limit));
        String length = request.getHeader("Content-Length");
        if (length != null && Long.parseLong(length.strip()) > limit) {
            return Future.failedFuture(tooLarge);
        }
        Promise<Buffer> whole = Promise.promise();
        Buffer body = Buffer.buffer();
        request.exceptionHandler(whole::tryFail).endHandler(end -> whole.tryComplete(body));
        request.handler(part -> {
            if (body.length() + part.length() > limit) {
                whole.tryFail(tooLarge);
            } else {
                body.appendBuffer(part);
            }
        });
        if ("100-continue".equalsIgnoreCase(request.getHeader("Expect"))) {
            request.response().writeContinue();
        }
        return whole.future();
    }

    /** Answers with data, which no browser will run or keep. */
    public Future<Void> reply(String mediaType, Buffer data) {
        return begin(mediaType).end(data);
    }

    /** Starts a {@link #reply} that is written in parts. */
    public HttpServerResponse begin(String mediaType) {
        return HttpFront.asData(context.response(), OK.code(), mediaType);
    }

    /** Tells, on any thread, that the reply has ended or that the caller has hung up. */
    public BooleanSupplier abandoned() {
        var ended = new AtomicBoolean(context.response().closed());
        context.addEndHandler(end -> ended.set(true));
        return ended::get;
    }

    /** A {@link Rejection} has its own status, a refusal gets 400, and a node that is out of touch 503. */
    public void fail(Throwable cause) {
        HttpFront.fail(context, cause);
    }
}
