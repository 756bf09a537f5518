package org.chalkspace.console;

import static io.netty.handler.codec.http.HttpResponseStatus.FORBIDDEN;
import static io.netty.handler.codec.http.HttpResponseStatus.UNAUTHORIZED;
import static java.util.Objects.requireNonNullElse;

import io.vertx.core.http.HttpMethod;
import io.vertx.core.json.JsonObject;
import io.vertx.ext.web.RoutingContext;
import java.time.Duration;
import java.util.List;
import org.chalkspace.broker.http.Call;
import org.chalkspace.broker.http.Rejection;
import org.chalkspace.broker.http.Routes;
import org.chalkspace.broker.http.Site;
import org.chalkspace.broker.space.Space;
import org.chalkspace.protocol.Identity;

/**
 * Signs browsers in. A known caller gets a ticket, which goes into a link, and the page trades that once for a token.
 * The token travels in a header that only the console's own pages set, where a cookie would also go to other ports.
 */
final class SessionRoutes implements Routes {
    static final String TICKETS = "/-/tickets";
    static final Duration TICKET_LIFETIME = Duration.ofMinutes(5);
    static final Duration SESSION_LIFETIME = Duration.ofHours(12);

    private static final String SESSION = "/-/session";

    @Override
    public void mount(Site site) {
        var tickets = new Passes(site.clock(), TICKET_LIFETIME);
        var tokens = new Passes(site.clock(), SESSION_LIFETIME);
        site.recogniseTokens(tokens::holder);

        site.route(TICKETS, List.of(HttpMethod.POST), call -> {
            if (call.byToken()) {
                throw new Rejection(FORBIDDEN, "a sign-in cannot make another; run \"chalk console\"");
            }
            Json.reply(call, JsonObject.of("ticket", tickets.issue(call.caller())));
        });
        site.router().post(SESSION).handler(context -> {
            Identity holder = tickets.take(header("Chalk-Ticket", context))
                    .orElseThrow(() -> new Rejection(UNAUTHORIZED, "this link has been used, or has expired"));
            site.objection(holder).ifPresent(reason -> {
                throw new Rejection(FORBIDDEN, reason);
            });
            Json.reply(new Call(site, context, holder, true), JsonObject.of("token", tokens.issue(holder)));
        });
        site.route(SESSION, List.of(HttpMethod.GET), call -> Json.reply(call, describe(call)));
        site.route(SESSION, List.of(HttpMethod.DELETE), call -> {
            tokens.take(header("Authorization", call.context())
                    .replaceFirst("^\\S+\\s+", "")
                    .strip());
            Json.reply(call, JsonObject.of());
        });
    }

    private static JsonObject describe(Call call) {
        return JsonObject.of(
                "name", call.caller().party().name(),
                "steward", call.caller().isSteward(),
                "signedIn", call.byToken(),
                "spaces", call.site().spaces().stream().map(Space::name).toList());
    }

    private static String header(String name, RoutingContext context) {
        return requireNonNullElse(context.request().getHeader(name), "");
    }
}
