package org.chalkspace.broker.sparql;

import static io.netty.handler.codec.http.HttpResponseStatus.FORBIDDEN;

import io.vertx.core.Future;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.HttpServerResponse;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.chalkspace.broker.http.Call;
import org.chalkspace.broker.http.Rejection;
import org.chalkspace.broker.http.Routes;
import org.chalkspace.broker.http.Site;
import org.chalkspace.broker.space.Space;
import org.chalkspace.protocol.Term;

/** Serves {@code /SPACE/sparql}, and has the same engine answer the queries that come over MQTT. */
public final class Endpoint implements Routes {
    /** A longer body is decoded off the event loop. */
    private static final int SHORT_BYTES = 16 << 10;

    private static final String DESCRIPTION = """
            PREFIX sd: <http://www.w3.org/ns/sparql-service-description#>
            PREFIX format: <http://www.w3.org/ns/formats/>
            CONSTRUCT {
              [] a sd:Service ; sd:endpoint %s ;
                 sd:supportedLanguage sd:SPARQL11Query, sd:SPARQL11Update ;
                 sd:resultFormat format:SPARQL_Results_JSON, format:SPARQL_Results_XML, format:SPARQL_Results_CSV,
                     format:SPARQL_Results_TSV, format:Turtle, format:N-Triples, format:RDF_XML, format:JSON-LD
            } {}
            """;

    @Override
    public void mount(Site site) {
        Engine engine = site.own(new Engine());
        site.spaces().forEach(space -> space.answerQueriesBy(new WireQueries(engine, space)));
        site.route("/:space/sparql", List.of(HttpMethod.GET, HttpMethod.HEAD, HttpMethod.POST), call -> {
            Space space = call.space();
            read(call, engine)
                    .compose(sent -> answer(call, space, sent, engine))
                    .onFailure(call::fail);
        });
    }

    private static Future<HttpRequest> read(Call call, Engine engine) {
        HttpServerRequest http = call.context().request();
        String parameters = http.query();
        if (!http.method().equals(HttpMethod.POST)) {
            return Future.succeededFuture(
                    parameters == null || parameters.isEmpty()
                            ? HttpRequest.of(DESCRIPTION.formatted(new Term.Iri(http.absoluteURI())))
                            : HttpRequest.get(parameters));
        }
        String type = Objects.requireNonNullElse(http.getHeader("Content-Type"), "");
        return call.body(call.site().limits().messageBytes()).compose(body -> {
            Supplier<HttpRequest> decode = () -> HttpRequest.post(parameters, type, body.getBytes());
            return body.length() > SHORT_BYTES ? engine.offLoop(decode) : Future.succeededFuture(decode.get());
        });
    }

    private static Future<Void> answer(Call call, Space space, HttpRequest sent, Engine engine) {
        var request = new Engine.Request(space, call.caller(), sent.text(), sent.namesGraphs(), call.abandoned());
        if (!sent.isUpdate()) {
            String accept = String.join(",", call.context().request().headers().getAll("Accept"));
            return engine.query(request, accept, chunk -> send(call, chunk, false))
                    .compose(last -> send(call, last, true));
        }
        if (call.byToken()) {
            throw new Rejection(FORBIDDEN, "a sign-in is good for reading only");
        }
        return engine.update(request, sent.attributes())
                .compose(committed -> call.reply(
                        "application/json",
                        Buffer.buffer("{\"version\":" + committed.version() + ",\"added\":" + committed.added()
                                + ",\"removed\":" + committed.removed() + "}\n")));
    }

    private static Future<Void> send(Call call, Engine.Chunk chunk, boolean last) {
        call.site().objection(call.caller()).ifPresent(reason -> {
            throw new Rejection(FORBIDDEN, reason);
        });
        HttpServerResponse response = call.context().response();
        if (!response.headWritten()) {
            call.begin(chunk.mediaType() + "; charset=utf-8")
                    .setChunked(!last)
                    .putHeader("Vary", "Accept")
                    .putHeader("Chalk-Version", Long.toString(chunk.version()));
            if (!chunk.warning().isEmpty()) {
                response.putHeader("Chalk-Warning", chunk.warning());
            }
        }
        return last ? response.end(chunk.bytes()) : response.write(chunk.bytes());
    }
}
