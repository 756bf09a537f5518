package org.chalkspace.broker.http;

import static io.netty.handler.codec.http.HttpResponseStatus.SERVICE_UNAVAILABLE;

import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpMethod;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Serves {@code /health}.
 *
 * @param trouble says why the node cannot take writes, if it cannot
 */
public record Health(Supplier<Optional<String>> trouble) implements Routes {
    @Override
    public void mount(Site site) {
        site.route(
                "/health",
                List.of(HttpMethod.GET, HttpMethod.HEAD),
                call -> trouble.get()
                        .ifPresentOrElse(
                                reason -> call.fail(new Rejection(SERVICE_UNAVAILABLE, reason)),
                                () -> call.reply(HttpFront.TEXT, Buffer.buffer("ok\n"))));
    }
}
