package org.chalkspace.simulations.w3c;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.Charset;
import java.util.List;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFLanguages;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.sparql.resultset.ResultsReader;
import org.apache.jena.sparql.resultset.SPARQLResult;

/** Sends the requests of a protocol test as its manifest spells them out. */
record ProtocolTests(Candidate node) {
    private static final String PATH = "/sparql/";

    Verdict run(Entry test) throws IOException, InterruptedException {
        if (test.has("graphData")) {
            return Verdict.UNSUPPORTED;
        }
        node.load(List.of());
        for (Entry request : test.get("action").list("requests")) {
            Verdict verdict = judge(request.get("resp"), send(request));
            if (!verdict.equals(Verdict.PASSED)) {
                return verdict;
            }
        }
        return Verdict.PASSED;
    }

    private HttpResponse<String> send(Entry request) throws IOException, InterruptedException {
        HttpRequest.Builder http =
                node.request(Candidate.MAIN, request.get("absolutePath").text().substring(PATH.length()));
        request.list("headers")
                .forEach(header -> http.header(
                        header.get("fieldName").text(), header.get("fieldValue").text()));
        HttpRequest.BodyPublisher body = request.all("body").stream()
                .map(given -> HttpRequest.BodyPublishers.ofString(
                        given.get("chars").text(),
                        Charset.forName(given.get("characterEncoding").text())))
                .findFirst()
                .orElseGet(HttpRequest.BodyPublishers::noBody);
        return node.send(http.method(request.get("methodName").text(), body));
    }

    private static Verdict judge(Entry expected, HttpResponse<String> reply) {
        String status = "StatusCode" + reply.statusCode() / 100 + "xx";
        if (expected.all("expectedStatus").stream()
                .noneMatch(allowed -> allowed.text().endsWith(status))) {
            return Verdict.unexpected(reply);
        }
        if (!expected.has("expectedFormat")) {
            return Verdict.PASSED;
        }
        String type = reply.headers().firstValue("Content-Type").orElse("").split(";", 2)[0];
        Lang format = RDFLanguages.contentTypeToLang(type);
        String form = expected.get("expectedFormat").text();
        if (form.equals("RDF")) {
            RDFParser.fromString(reply.body(), format).toGraph();
            return Verdict.of(RDFLanguages.isTriples(format), type + " is not RDF");
        }
        SPARQLResult result = ResultsReader.create()
                .forceLang(format)
                .build()
                .readAny(new ByteArrayInputStream(reply.body().getBytes(UTF_8)));
        if (form.equals("tabular")) {
            return Verdict.of(result.isResultSet(), "the answer has no rows");
        }
        return Verdict.of(
                result.isBoolean()
                        && expected.all("expectedBoolean").stream()
                                .allMatch(truth -> truth.text().equals(String.valueOf(result.getBooleanResult()))),
                "the truth differs");
    }
}
