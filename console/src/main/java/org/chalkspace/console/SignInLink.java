package org.chalkspace.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Base64;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.chalkspace.protocol.Identity;
import org.chalkspace.protocol.Party;
import org.chalkspace.protocol.RefusedException;
import org.chalkspace.protocol.UnreachableException;
import org.chalkspace.protocol.identity.Credentials;
import org.chalkspace.protocol.identity.Tls;

/** Asks a node for a link that signs a browser in to its console. */
public final class SignInLink {
    /** How long a link is good for. It works once. */
    public static final Duration LIFETIME = SessionRoutes.TICKET_LIFETIME;

    private static final Duration PATIENCE = Duration.ofSeconds(20);
    private static final int OK = 200;

    private SignInLink() {}

    /**
     * A link that shows a space as the identity may read it. The ticket follows the {@code #}, so no log gets it.
     *
     * @param node the node's HTTP URL
     * @throws RefusedException if the node turns the identity down
     * @throws UnreachableException if it does not answer
     */
    public static URI request(URI node, String space, Identity identity) throws InterruptedException {
        String scheme = identity.isCertified() ? "https" : "http";
        if (!scheme.equalsIgnoreCase(node.getScheme()) || node.getHost() == null) {
            throw new RefusedException(
                    node + " is not the HTTP URL of " + (identity.isCertified() ? "a secured" : "an open")
                            + " node, such as " + scheme + "://127.0.0.1:8080/");
        }
        HttpClient.Builder client =
                HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).proxy(HttpClient.Builder.NO_PROXY);
        HttpRequest.Builder request = HttpRequest.newBuilder(node.resolve(SessionRoutes.TICKETS))
                .timeout(PATIENCE)
                .POST(HttpRequest.BodyPublishers.noBody());
        Credentials credentials = identity.credentials();
        if (credentials != null) {
            client.sslContext(Tls.context(credentials));
        } else {
            claim(identity, request);
        }
        try {
            String ticket = ticket(client.build().send(request.build(), HttpResponse.BodyHandlers.ofString()), node);
            return node.resolve("/#sign-in=" + ticket + "&space=" + URLEncoder.encode(space, UTF_8));
        } catch (IOException e) {
            throw new UnreachableException("cannot reach the console at " + node + ": "
                    + requireNonNullElse(e.getMessage(), "nothing listens there"));
        }
    }

    /** An open space takes a caller's word. */
    private static void claim(Identity identity, HttpRequest.Builder request) {
        Party party = identity.party();
        String tags = String.join(",", party.tags());
        if (party.name().contains(":") || !tags.matches("\\p{ASCII}*")) {
            throw new RefusedException("over HTTP, an open space takes no name with a colon, and only tags in ASCII");
        }
        request.header(
                "Authorization", "Basic " + Base64.getEncoder().encodeToString((party.name() + ":").getBytes(UTF_8)));
        if (!tags.isEmpty()) {
            request.header("Chalk-Tag", tags);
        }
    }

    private static String ticket(HttpResponse<String> response, URI node) {
        Matcher ticket = Pattern.compile("\\{\"ticket\":\"([\\w-]+)\"}").matcher(response.body());
        if (response.statusCode() != OK || !ticket.matches()) {
            throw new RefusedException(node + " gave no link: "
                    + response.body().lines().findFirst().orElse("status " + response.statusCode()));
        }
        return ticket.group(1);
    }
}
