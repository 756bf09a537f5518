package org.chalkspace.broker.http;

import static io.netty.handler.codec.http.HttpResponseStatus.FORBIDDEN;
import static io.netty.handler.codec.http.HttpResponseStatus.UNAUTHORIZED;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.vertx.core.http.HttpServerRequest;
import io.vertx.ext.web.RoutingContext;
import java.util.Base64;
import java.util.Optional;
import java.util.function.Function;
import org.chalkspace.broker.secured.Warden;
import org.chalkspace.protocol.Identity;
import org.chalkspace.protocol.Party;
import org.chalkspace.protocol.RefusedException;
import org.chalkspace.protocol.rdf.WriteOptions;
import org.jspecify.annotations.Nullable;

/** Finds out who a request is from: by its token, or else its certificate, or in an open space by its word. */
final class Callers {
    private static final String TAG_HEADER = "Chalk-Tag";

    private final @Nullable Warden warden;
    private Function<String, Optional<Identity>> tokens = token -> Optional.empty();

    Callers(@Nullable Warden warden) {
        this.warden = warden;
    }

    void recogniseTokens(Function<String, Optional<Identity>> holders) {
        tokens = holders;
    }

    boolean areCertified() {
        return warden != null;
    }

    Optional<String> objection(Identity caller) {
        return warden == null ? Optional.empty() : warden.objection(caller);
    }

    /** Every request is checked, so a revocation also holds for connections that are open. */
    Call admit(Site site, RoutingContext context) {
        HttpServerRequest request = context.request();
        Optional<String> token = credentials(request, "Bearer ");
        Identity caller =
                token.map(this::holder).orElseGet(() -> warden == null ? claimed(request) : certified(request));
        objection(caller).ifPresent(reason -> {
            throw new Rejection(FORBIDDEN, reason);
        });
        return new Call(site, context, caller, token.isPresent());
    }

    private Identity holder(String token) {
        return tokens.apply(token)
                .orElseThrow(() -> new Rejection(UNAUTHORIZED, "this sign-in is unknown, or has ended"));
    }

    private static Identity certified(HttpServerRequest request) {
        try {
            return Warden.identify(request.sslSession());
        } catch (RefusedException none) {
            throw new Rejection(UNAUTHORIZED, String.valueOf(none.getMessage()));
        }
    }

    /** As in plain MQTT, the user name is the name, and with none the caller is the steward admin. */
    private static Identity claimed(HttpServerRequest request) {
        String admin = Identity.ADMIN.party().name();
        String name = credentials(request, "Basic ")
                .map(Callers::userName)
                .filter(given -> !given.isEmpty())
                .orElse(admin);
        var party = new Party(name, WriteOptions.allowList(request.headers().getAll(TAG_HEADER)));
        return name.equals(admin) ? Identity.steward(party) : Identity.member(party);
    }

    private static String userName(String encoded) {
        try {
            return new String(Base64.getDecoder().decode(encoded), UTF_8).split(":", 2)[0];
        } catch (IllegalArgumentException e) {
            throw new RefusedException("the Authorization header is not in Base64", e);
        }
    }

    private static Optional<String> credentials(HttpServerRequest request, String scheme) {
        return Optional.ofNullable(request.getHeader("Authorization"))
                .filter(header -> header.regionMatches(true, 0, scheme, 0, scheme.length()))
                .map(header -> header.substring(scheme.length()).strip());
    }
}
