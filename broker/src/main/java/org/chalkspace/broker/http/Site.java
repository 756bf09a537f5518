package org.chalkspace.broker.http;

import static io.netty.handler.codec.http.HttpResponseStatus.NOT_FOUND;

import io.vertx.core.Handler;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpMethod;
import io.vertx.ext.web.Route;
import io.vertx.ext.web.Router;
import java.time.InstantSource;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.chalkspace.broker.space.Limits;
import org.chalkspace.broker.space.Space;
import org.chalkspace.protocol.Identity;

/** What {@link Routes} see of their node. It is for use on the event loop, as are the spaces. */
public final class Site {
    private final Vertx vertx;
    private final Router router;
    private final Callers callers;
    private final List<Space> spaces;
    private final InstantSource clock;
    private final Consumer<AutoCloseable> owner;
    private final SortedMap<Integer, Long> responses = new TreeMap<>();

    Site(Vertx vertx, Callers callers, List<Space> spaces, InstantSource clock, Consumer<AutoCloseable> owner) {
        this.vertx = vertx;
        this.callers = callers;
        this.spaces = List.copyOf(spaces);
        this.clock = clock;
        this.owner = owner;
        router = Router.router(vertx);
        router.route().handler(context -> {
            context.addHeadersEndHandler(
                    sent -> responses.merge(context.response().getStatusCode(), 1L, Long::sum));
            context.next();
        });
    }

    /** Answers a path for callers who are known and not revoked. What the handler throws {@link Call#fail fails} the call. */
    public void route(String path, List<HttpMethod> methods, Handler<Call> handler) {
        Route route = router.route(path);
        methods.forEach(route::method);
        route.handler(context -> {
            HttpFront.requireOwnSite(context.request());
            handler.handle(callers.admit(this, context));
        });
    }

    /** For what anyone may have, even in a secured space. The host and the origin have been checked. */
    public Router router() {
        return router;
    }

    /** Says whose a {@code Bearer} token is. In a secured space the identity must carry its certificate. */
    public void recogniseTokens(Function<String, Optional<Identity>> holders) {
        callers.recogniseTokens(holders);
    }

    /** Has this closed when the node stops. */
    public <T extends AutoCloseable> T own(T part) {
        owner.accept(part);
        return part;
    }

    public Vertx vertx() {
        return vertx;
    }

    /** The node's first space comes first. */
    public List<Space> spaces() {
        return spaces;
    }

    /** Rejects a name that the node does not serve. */
    public Space space(String name) {
        return spaces.stream()
                .filter(space -> space.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new Rejection(
                        NOT_FOUND,
                        "there is no such space; the spaces here are: "
                                + spaces.stream().map(Space::name).collect(Collectors.joining(", "))));
    }

    /** How many responses have had each status. */
    SortedMap<Integer, Long> responses() {
        return responses;
    }

    public Limits limits() {
        return spaces.get(0).limits();
    }

    public InstantSource clock() {
        return clock;
    }

    public boolean isSecured() {
        return callers.areCertified();
    }

    /** Why a caller may no longer use the node, if it may not. A reply that goes on for long must ask again. */
    public Optional<String> objection(Identity caller) {
        return callers.objection(caller);
    }
}
