package org.chalkspace.simulations.w3c;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.GraphMemFactory;
import org.apache.jena.query.Query;
import org.apache.jena.query.QueryFactory;
import org.apache.jena.query.ResultSet;
import org.apache.jena.query.Syntax;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.riot.resultset.ResultSetLang;
import org.apache.jena.sparql.exec.RowSet;
import org.apache.jena.sparql.exec.RowSetStream;
import org.apache.jena.sparql.resultset.RDFInput;
import org.apache.jena.sparql.resultset.ResultsCompare;
import org.apache.jena.sparql.resultset.ResultsReader;
import org.apache.jena.sparql.resultset.SPARQLResult;
import org.apache.jena.sparql.vocabulary.ResultSetGraphVocab;

/** Runs the tests of syntax, of queries and of updates over HTTP. */
record SparqlTests(Candidate node) {
    private static final String ANY = "*/*";

    Verdict syntax(Entry test) throws IOException, InterruptedException {
        Entry file = test.get("action");
        String kind = file.text().endsWith(".ru") ? "update" : "query";
        boolean valid = test.kind().startsWith("Positive");
        HttpResponse<String> reply = node.post(valid ? Candidate.MAIN : Candidate.UNTOUCHED, kind, text(file), ANY);
        if (valid) {
            return reply.statusCode() == 200 ? Verdict.PASSED : Verdict.unexpected(reply);
        }
        return Verdict.of(
                reply.statusCode() == 400 && reply.body().startsWith(kind + ": "), "no syntax error was found");
    }

    Verdict update(Entry test) throws IOException, InterruptedException {
        Entry action = test.get("action");
        Entry result = test.get("result");
        if (action.has("graphData") || result.has("graphData")) {
            return Verdict.UNSUPPORTED;
        }
        node.load(action.all("data"));
        HttpResponse<String> reply = node.post(Candidate.MAIN, "update", text(action.get("request")), ANY);
        if (reply.statusCode() != 200) {
            return Verdict.unexpected(reply);
        }
        Graph expected = GraphMemFactory.createDefaultGraphSameTerm();
        result.all("data").forEach(file -> RDFParser.source(file.path()).parse(expected));
        return Verdict.of(expected.isIsomorphicWith(node.board()), "the board differs");
    }

    Verdict query(Entry test) throws IOException, InterruptedException {
        Entry action = test.get("action");
        String text = text(action.get("query"));
        Query query = QueryFactory.create(text, Syntax.syntaxSPARQL_11);
        if (action.has("graphData") || query.hasDatasetDescription()) {
            return Verdict.UNSUPPORTED;
        }
        node.load(action.all("data"));
        Path expected = test.get("result").path();
        boolean triples = query.isConstructType() || query.isDescribeType();
        Lang format = triples ? Lang.TURTLE : resultFormat(expected).orElse(ResultSetLang.RS_JSON);
        HttpResponse<String> reply = node.post(Candidate.MAIN, "query", text, format.getHeaderString());
        if (reply.statusCode() != 200) {
            return Verdict.unexpected(reply);
        }
        if (triples) {
            Graph found = RDFParser.fromString(reply.body(), format).toGraph();
            return Verdict.of(RDFParser.source(expected).toGraph().isIsomorphicWith(found), "the triples differ");
        }
        if (format.equals(ResultSetLang.RS_CSV)) {
            return Verdict.of(csv(Files.readString(expected)).equals(csv(reply.body())), "the text differs");
        }
        SPARQLResult found = read(reply.body().getBytes(UTF_8), format);
        if (query.isAskType()) {
            return Verdict.of(truth(expected) == found.getBooleanResult(), "the truth differs");
        }
        return Verdict.of(same(query, rows(expected), found.getResultSet()), "the rows differ");
    }

    /** Computed numbers have many lexical forms, so literals are compared by value. REDUCED may keep any repeats. */
    private static boolean same(Query query, ResultSet expected, ResultSet found) {
        if (query.isReduced()) {
            return ResultsCompare.equalsByValue(distinct(expected), distinct(found));
        }
        return query.isOrdered()
                ? ResultsCompare.equalsByValueAndOrder(expected, found)
                : ResultsCompare.equalsByValue(expected, found);
    }

    private static RowSet distinct(ResultSet results) {
        RowSet rows = RowSet.adapt(results);
        return RowSetStream.create(
                rows.getResultVars(), rows.stream().distinct().iterator());
    }

    private static ResultSet rows(Path file) throws IOException {
        Optional<Lang> format = resultFormat(file);
        return format.isPresent()
                ? read(Files.readAllBytes(file), format.get()).getResultSet()
                : RDFInput.fromRDF(RDFParser.source(file).toModel());
    }

    private static boolean truth(Path file) throws IOException {
        Optional<Lang> format = resultFormat(file);
        if (format.isPresent()) {
            return read(Files.readAllBytes(file), format.get()).getBooleanResult();
        }
        return RDFParser.source(file)
                .toModel()
                .listObjectsOfProperty(ResultSetGraphVocab.p_boolean)
                .next()
                .asLiteral()
                .getBoolean();
    }

    private static SPARQLResult read(byte[] results, Lang format) {
        return ResultsReader.create().forceLang(format).build().readAny(new ByteArrayInputStream(results));
    }

    /** Empty for results that are written as RDF. */
    private static Optional<Lang> resultFormat(Path file) {
        return Stream.of(ResultSetLang.RS_XML, ResultSetLang.RS_JSON, ResultSetLang.RS_CSV, ResultSetLang.RS_TSV)
                .filter(format -> format.getFileExtensions().stream()
                        .anyMatch(end -> file.toString().endsWith("." + end)))
                .findFirst();
    }

    private static List<String> csv(String text) {
        return text.replaceAll("_:\\w+", "_:").lines().toList();
    }

    /** A test's relative IRIs are relative to its file. */
    private static String text(Entry file) throws IOException {
        return "BASE <" + file.text() + "> " + new String(file.bytes(), UTF_8);
    }
}
