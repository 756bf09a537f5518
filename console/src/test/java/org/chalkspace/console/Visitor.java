package org.chalkspace.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.vertx.core.json.JsonObject;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.security.GeneralSecurityException;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManager;
import org.chalkspace.broker.Node;
import org.chalkspace.protocol.Identity;
import org.chalkspace.protocol.identity.Tls;

/** Asks the console's routes as its pages do. */
record Visitor(HttpClient http, URI node, Map<String, String> headers) {
    private static final HttpClient PLAIN = builder().build();

    /** Someone in an open space. */
    static Visitor named(String name, Node node) {
        String credentials = Base64.getEncoder().encodeToString((name + ":").getBytes(UTF_8));
        return new Visitor(PLAIN, node.httpUrl(), Map.of("Authorization", "Basic " + credentials));
    }

    /** Someone who trusts a secured node's authority, and has no certificate. */
    static Visitor stranger(Node node, Identity anyone) throws GeneralSecurityException {
        var tls = SSLContext.getInstance("TLS");
        tls.init(null, new TrustManager[] {Tls.trustManager(anyone.credentials(), Tls.Clients.CERTIFIED)}, null);
        return new Visitor(builder().sslContext(tls).build(), node.httpUrl(), Map.of());
    }

    private static HttpClient.Builder builder() {
        return HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).proxy(HttpClient.Builder.NO_PROXY);
    }

    Visitor with(String header, String value) {
        Map<String, String> all = new HashMap<>(headers);
        all.put(header, value);
        return new Visitor(http, node, all);
    }

    HttpResponse<String> send(String method, String path, String body) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(node + path.substring(1)))
                .method(method, HttpRequest.BodyPublishers.ofString(body));
        headers.forEach(request::header);
        return http.sendAsync(request.build(), HttpResponse.BodyHandlers.ofString())
                .join();
    }

    HttpResponse<String> get(String path) {
        return send("GET", path, "");
    }

    /** The parameters alternate between names and values. */
    HttpResponse<String> attempt(Stage stage, String route, String... parameters) {
        var path = new StringBuilder("/-/spaces/" + stage.space() + "/" + route + "?");
        for (int i = 0; i < parameters.length; i += 2) {
            path.append('&').append(parameters[i]).append('=').append(URLEncoder.encode(parameters[i + 1], UTF_8));
        }
        return get(path.toString());
    }

    JsonObject ask(Stage stage, String route, String... parameters) {
        return json(attempt(stage, route, parameters));
    }

    static JsonObject json(HttpResponse<String> response) {
        assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
        return new JsonObject(response.body());
    }

    static List<JsonObject> list(JsonObject parent, String name) {
        return parent.getJsonArray(name).stream().map(JsonObject.class::cast).toList();
    }
}
