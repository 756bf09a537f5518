package org.chalkspace.broker;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.Base64;
import java.util.concurrent.CompletableFuture;

/** One caller of a node's HTTP routes. Queries may use the prefix {@code ex:}, and their rows come with short names. */
record Http(URI root, String user) {
    private static final HttpClient CLIENT = HttpClient.newHttpClient();

    static Http of(Node node, String user) {
        return new Http(node.httpUrl(), user);
    }

    HttpRequest.Builder request(String path) {
        return HttpRequest.newBuilder(root.resolve(path))
                .header("Authorization", "Basic " + Base64.getEncoder().encodeToString((user + ":").getBytes(UTF_8)));
    }

    /** {@code kind} is {@code query} or {@code update}. */
    HttpRequest.Builder sparql(String kind, String parameters, String text) {
        return request("main/sparql" + parameters)
                .header("Content-Type", "application/sparql-" + kind)
                .header("Accept", "text/plain")
                .POST(HttpRequest.BodyPublishers.ofString("PREFIX ex: <" + Boards.EX + "> " + text));
    }

    CompletableFuture<HttpResponse<String>> start(HttpRequest.Builder request) {
        return CLIENT.sendAsync(request.build(), HttpResponse.BodyHandlers.ofString(UTF_8));
    }

    HttpResponse<String> send(HttpRequest.Builder request) {
        return start(request).join();
    }

    HttpResponse<String> query(String text) {
        return send(sparql("query", "", text));
    }

    HttpResponse<String> update(String text) {
        return send(sparql("update", "", text));
    }

    String metrics() {
        return send(request("metrics")).body();
    }
}
