package org.chalkspace.broker.http;

import static io.netty.handler.codec.http.HttpResponseStatus.BAD_REQUEST;
import static io.netty.handler.codec.http.HttpResponseStatus.FORBIDDEN;
import static io.netty.handler.codec.http.HttpResponseStatus.INTERNAL_SERVER_ERROR;
import static io.netty.handler.codec.http.HttpResponseStatus.METHOD_NOT_ALLOWED;
import static io.netty.handler.codec.http.HttpResponseStatus.NOT_FOUND;
import static io.netty.handler.codec.http.HttpResponseStatus.SERVICE_UNAVAILABLE;

import io.netty.handler.codec.http.HttpResponseStatus;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.http.ClientAuth;
import io.vertx.core.http.HttpServer;
import io.vertx.core.http.HttpServerOptions;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.ext.web.RoutingContext;
import java.time.InstantSource;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;
import org.chalkspace.broker.secured.Warden;
import org.chalkspace.broker.space.Space;
import org.chalkspace.protocol.RefusedException;
import org.chalkspace.protocol.UnreachableException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Serves {@link Routes}, and on every path keeps other sites' pages out. It is for use on the event loop. */
public final class HttpFront {
    static final String TEXT = "text/plain; charset=utf-8";

    private static final Logger LOG = LoggerFactory.getLogger(HttpFront.class);
    /** A query may come in the URL. */
    private static final int LONGEST_REQUEST_LINE = 64 << 10;

    private final Set<String> hosts;
    private final String bindAddress;
    private final @Nullable Warden warden;
    private final Site site;

    /** {@code owner} takes what is to be closed with the node. */
    public HttpFront(
            Vertx vertx,
            String bindAddress,
            @Nullable Warden warden,
            List<Space> spaces,
            InstantSource clock,
            Consumer<AutoCloseable> owner) {
        this.bindAddress = bindAddress;
        this.warden = warden;
        hosts = new HashSet<>(List.of("localhost", "127.0.0.1", "[::1]", bindAddress));
        site = new Site(vertx, new Callers(warden), spaces, clock, owner);
        site.router().route().handler(this::checkSite).failureHandler(HttpFront::failed);
        for (HttpResponseStatus status : List.of(BAD_REQUEST, NOT_FOUND)) {
            site.router().errorHandler(status.code(), context -> fail(context, plainly(status)));
        }
    }

    public void mount(Routes routes) {
        routes.mount(site);
    }

    /** Gives the port that it listens on. */
    public Future<Integer> listen(int port) {
        var options =
                new HttpServerOptions().setHttp2ClearTextEnabled(false).setMaxInitialLineLength(LONGEST_REQUEST_LINE);
        if (warden != null) {
            warden.secure(options);
            // A browser has no certificate, and signs in with a token.
            options.setClientAuth(ClientAuth.REQUEST);
        }
        return site.vertx()
                .createHttpServer(options)
                .requestHandler(site.router())
                .listen(port, bindAddress)
                .map(HttpServer::actualPort);
    }

    /** The host stops a foreign name that was made to resolve to this machine; the origin stops a foreign page. */
    private void checkSite(RoutingContext context) {
        HttpServerRequest request = context.request();
        String host = Objects.requireNonNullElse(request.getHeader("Host"), "").toLowerCase(Locale.ROOT);
        String origin = request.getHeader("Origin");
        String name = host.replaceFirst(":\\d+$", "");
        if (!hosts.contains(name) && !(warden != null && warden.hosts().cover(name))) {
            throw new Rejection(FORBIDDEN, "this node does not answer to that Host");
        }
        if ((origin != null && !origin.equalsIgnoreCase(request.scheme() + "://" + host)) || isEmbedded(request)) {
            throw new Rejection(FORBIDDEN, "this node does not answer pages of another Origin");
        }
        context.next();
    }

    /** Another site's image or frame sends no origin. That page cannot read the reply, but it could time it. */
    private static boolean isEmbedded(HttpServerRequest request) {
        return isFromAnotherSite(request) && !"document".equals(request.getHeader("Sec-Fetch-Dest"));
    }

    /** Another site may link to a page, but not to data: it could time the window that it has opened. */
    static void requireOwnSite(HttpServerRequest request) {
        if (isFromAnotherSite(request)) {
            throw new Rejection(
                    FORBIDDEN, "this node gives no data to a link on another site; paste the address instead");
        }
    }

    private static boolean isFromAnotherSite(HttpServerRequest request) {
        String from = request.getHeader("Sec-Fetch-Site");
        return "cross-site".equals(from) || "same-site".equals(from);
    }

    private static void failed(RoutingContext context) {
        Throwable cause = context.failure();
        if (cause == null && context.statusCode() == METHOD_NOT_ALLOWED.code()) {
            context.next();
        } else if (cause == null || context.statusCode() < INTERNAL_SERVER_ERROR.code()) {
            fail(context, plainly(HttpResponseStatus.valueOf(context.statusCode())));
        } else {
            fail(context, cause);
        }
    }

    private static Rejection plainly(HttpResponseStatus status) {
        return new Rejection(status, status.reasonPhrase().toLowerCase(Locale.ROOT));
    }

    static void fail(RoutingContext context, Throwable failure) {
        Throwable cause =
                failure instanceof CompletionException && failure.getCause() != null ? failure.getCause() : failure;
        HttpServerResponse response = context.response();
        if (response.closed() || response.ended()) {
            return;
        }
        int status = status(cause);
        boolean internal = status == INTERNAL_SERVER_ERROR.code();
        if (internal) {
            LOG.error("internal error", cause);
        }
        if (response.headWritten()) {
            response.reset();
        } else {
            asData(response, status, TEXT).end((internal ? "internal error" : cause.getMessage()) + "\n");
        }
    }

    private static int status(Throwable cause) {
        if (cause instanceof Rejection rejection) {
            return rejection.status();
        }
        if (cause instanceof RefusedException) {
            return BAD_REQUEST.code();
        }
        return (cause instanceof UnreachableException ? SERVICE_UNAVAILABLE : INTERNAL_SERVER_ERROR).code();
    }

    static HttpServerResponse asData(HttpServerResponse response, int status, String mediaType) {
        return response.setStatusCode(status)
                .putHeader("Content-Type", mediaType)
                .putHeader("X-Content-Type-Options", "nosniff")
                .putHeader("Cross-Origin-Resource-Policy", "same-origin")
                .putHeader("Content-Security-Policy", "default-src 'none'; sandbox")
                .putHeader("Cache-Control", "no-store");
    }
}
