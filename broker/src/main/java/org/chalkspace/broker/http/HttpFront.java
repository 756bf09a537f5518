package org.chalkspace.broker.http;

import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpServer;
import io.vertx.core.http.HttpServerOptions;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.chalkspace.broker.secured.Warden;
import org.jspecify.annotations.Nullable;

/** Serves {@code /health}, and on every route keeps other sites' pages out. */
public final class HttpFront {
    private static final int OK = 200;
    private static final int FORBIDDEN = 403;
    private static final int NOT_FOUND = 404;
    private static final int UNAVAILABLE = 503;

    private final Set<String> hosts;
    private final String bindAddress;
    private final @Nullable Warden warden;
    private final Supplier<Optional<String>> trouble;

    /** {@code trouble} says why the node cannot take writes, if it cannot. */
    public HttpFront(String bindAddress, @Nullable Warden warden, Supplier<Optional<String>> trouble) {
        this.bindAddress = bindAddress;
        this.trouble = trouble;
        this.warden = warden;
        hosts = new HashSet<>(List.of("localhost", "127.0.0.1", "[::1]", bindAddress));
    }

    /** Gives the port that it listens on. */
    public Future<Integer> listen(Vertx vertx, int port) {
        Router router = Router.router(vertx);
        router.route().handler(this::checkSite);
        router.route().handler(this::checkCertificate);
        router.get("/health").handler(this::health);
        router.head("/health").handler(this::health);
        router.errorHandler(NOT_FOUND, context -> answer(context, NOT_FOUND, "not found"));
        var options = new HttpServerOptions().setHttp2ClearTextEnabled(false);
        if (warden != null) {
            warden.secure(options);
        }
        return vertx.createHttpServer(options)
                .requestHandler(router)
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
            answer(context, FORBIDDEN, "this node does not answer to that Host");
        } else if (origin != null && !origin.equalsIgnoreCase(request.scheme() + "://" + host)) {
            answer(context, FORBIDDEN, "this node does not answer pages of another Origin");
        } else {
            context.next();
        }
    }

    /** Every request is checked, so a revocation also holds for connections that are open. */
    private void checkCertificate(RoutingContext context) {
        Optional<String> objection = warden == null
                ? Optional.empty()
                : warden.objection(Warden.identify(context.request().sslSession()));
        objection.ifPresentOrElse(reason -> answer(context, FORBIDDEN, reason), context::next);
    }

    private void health(RoutingContext context) {
        Optional<String> problem = trouble.get();
        answer(context, problem.isEmpty() ? OK : UNAVAILABLE, problem.orElse("ok"));
    }

    private static void answer(RoutingContext context, int status, String line) {
        context.response()
                .setStatusCode(status)
                .putHeader("Content-Type", "text/plain; charset=utf-8")
                .putHeader("X-Content-Type-Options", "nosniff")
                .end(line + "\n");
    }
}
