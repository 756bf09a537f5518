package org.chalkspace.broker.sparql;

import static io.netty.handler.codec.http.HttpResponseStatus.UNSUPPORTED_MEDIA_TYPE;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.netty.handler.codec.http.QueryStringDecoder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.chalkspace.broker.http.Rejection;
import org.chalkspace.protocol.Attributes;
import org.chalkspace.protocol.RefusedException;
import org.chalkspace.protocol.rdf.Decoding;
import org.chalkspace.protocol.rdf.WriteOptions;
import org.jspecify.annotations.Nullable;

/** What a request of the SPARQL 1.1 Protocol says, in whichever of its three encodings it came. */
final class HttpRequest {
    private static final String QUERY = "query";
    private static final String UPDATE = "update";
    private static final String FORM = "application/x-www-form-urlencoded";
    private static final String DIRECT = "application/sparql-";
    private static final int MOST_PARAMETERS = 1024;

    private final Map<String, List<String>> parameters = new HashMap<>();

    private HttpRequest(@Nullable String queryString) {
        decode(Objects.requireNonNullElse(queryString, ""));
    }

    static HttpRequest of(String query) {
        var request = new HttpRequest(null);
        request.parameters.put(QUERY, List.of(query));
        return request;
    }

    static HttpRequest get(@Nullable String queryString) {
        var request = new HttpRequest(queryString);
        if (request.isUpdate()) {
            throw new RefusedException("an update must be sent with POST");
        }
        return request;
    }

    static HttpRequest post(@Nullable String queryString, String contentType, byte[] body) {
        var request = new HttpRequest(queryString);
        String type = MediaTypes.essence(contentType);
        if (!MediaTypes.parameter(contentType, "charset").orElse("utf-8").matches("(?i)utf-?8")) {
            throw new Rejection(UNSUPPORTED_MEDIA_TYPE, "a request must be in UTF-8");
        }
        if (type.equals(FORM)) {
            request.decode(new String(body, ISO_8859_1));
        } else if (type.equals(DIRECT + QUERY) || type.equals(DIRECT + UPDATE)) {
            request.add(type.substring(DIRECT.length()), body);
        } else {
            throw new Rejection(
                    UNSUPPORTED_MEDIA_TYPE,
                    "the Content-Type must be " + DIRECT + QUERY + ", " + DIRECT + UPDATE + " or " + FORM);
        }
        return request;
    }

    boolean isUpdate() {
        return parameters.containsKey(UPDATE);
    }

    String text() {
        List<String> texts =
                Stream.concat(all(QUERY).stream(), all(UPDATE).stream()).toList();
        if (texts.size() != 1) {
            throw new RefusedException(
                    "a request has exactly one query or update, as in: curl URL --data-urlencode 'query=ASK {}'");
        }
        return texts.get(0);
    }

    boolean namesGraphs() {
        return (isUpdate()
                        ? Stream.of("using-graph-uri", "using-named-graph-uri")
                        : Stream.of("default-graph-uri", "named-graph-uri"))
                .flatMap(name -> all(name).stream())
                .anyMatch(graph -> !graph.isEmpty());
    }

    Attributes attributes() {
        return WriteOptions.attributes(parameters);
    }

    private List<String> all(String name) {
        return parameters.getOrDefault(name, List.of());
    }

    /** Decodes to bytes first, so that what is not UTF-8 is refused and not replaced. */
    private void decode(String encoded) {
        try {
            new QueryStringDecoder(encoded, ISO_8859_1, false, MOST_PARAMETERS, true)
                    .parameters()
                    .forEach((name, values) -> values.forEach(value -> add(name, value.getBytes(ISO_8859_1))));
        } catch (IllegalArgumentException e) {
            throw new RefusedException("the parameters are not URL-encoded: a % must be written %25", e);
        }
    }

    private void add(String name, byte[] value) {
        parameters.computeIfAbsent(name, unused -> new ArrayList<>()).add(Decoding.text(name, value));
    }
}
