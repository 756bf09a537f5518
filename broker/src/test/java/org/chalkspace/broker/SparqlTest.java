package org.chalkspace.broker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chalkspace.broker.Boards.all;
import static org.chalkspace.broker.Boards.owners;
import static org.chalkspace.broker.Boards.put;
import static org.chalkspace.broker.Boards.putMany;
import static org.chalkspace.broker.Boards.soon;
import static org.chalkspace.broker.Boards.triple;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.channels.ServerSocketChannel;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.apache.jena.rdfconnection.RDFConnection;
import org.apache.jena.rdfconnection.RDFConnectionRemote;
import org.chalkspace.protocol.Attributes;
import org.chalkspace.protocol.Client;
import org.chalkspace.protocol.Guard;
import org.chalkspace.protocol.Identity;
import org.chalkspace.protocol.Outcome;
import org.chalkspace.protocol.Transaction;
import org.chalkspace.protocol.client.ResumingClient;
import org.chalkspace.testing.OutsideProgram;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class SparqlTest {
    private static final String ENDLESS = "SELECT (COUNT(*) AS ?n) { ?a ?b ?c . ?d ?e ?f . ?g ?h ?i . ?j ?k ?l }";

    @RegisterExtension
    final TestNode space = new TestNode(options -> options.withLimit("query-time", "600"));

    @Test
    void rdfConnectionAndCurlAreClients() {
        String url = space.node().httpUrl().resolve("main/sparql").toString();
        try (RDFConnection jena = RDFConnectionRemote.service(url).build()) {
            jena.update("INSERT DATA { <urn:x:hall> <urn:x:name> 'Hyvää'@fi, [] }");
            List<String> names = new ArrayList<>();
            jena.querySelect("SELECT ?o { ?s ?p ?o FILTER isLiteral(?o) }", row -> names.add("" + row.get("o")));

            assertThat(names).singleElement().asString().contains("Hyvää", "@fi");
            assertThat(jena.queryAsk("ASK { ?s ?p 3 }")).isFalse();
            assertThat(jena.queryConstruct("CONSTRUCT WHERE { ?s ?p ?o }").size())
                    .isEqualTo(2);
            assertThat(jena.queryDescribe("DESCRIBE <urn:x:hall>").size()).isEqualTo(2);
        }
        OutsideProgram curl = OutsideProgram.require("curl");
        String update = "update=INSERT DATA { dev:hall prop:temp 21.5 }";
        String query = "query=SELECT ?t { ?room prop:temp ?t }";

        assertThat(curl.run("", "-s", "--noproxy", "*", url, "--data-urlencode", update)
                        .out())
                .isEqualTo("{\"version\":2,\"added\":1,\"removed\":0}\n");
        assertThat(curl.run("", "-sG", "--noproxy", "*", url, "-H", "Accept: text/csv", "--data-urlencode", query)
                        .out())
                .isEqualTo("t\r\n21.5\r\n");
    }

    @Test
    void callerReadsAndWritesUnderItsOwnName() {
        Http alice = as("alice");
        Http eve = as("eve");
        alice.update("INSERT DATA { ex:a ex:open 1 }");
        alice.send(alice.sparql("update", "?allow=family", "INSERT DATA { ex:a ex:pay 52 }"));
        String everything = "SELECT ?o { ?s ?p ?o } ORDER BY ?o";

        assertThat(alice.query(everything).body()).isEqualTo("?o\n1\n52\n");
        assertThat(eve.send(eve.sparql("query", "", everything).header("Chalk-Tag", "family"))
                        .body())
                .contains("52");
        assertThat(eve.query(everything).body()).isEqualTo("?o\n1\n");
        assertThat(eve.query("DESCRIBE ex:a").body()).contains("open").doesNotContain("pay");
        assertThat(eve.query("ASK { { ex:a ex:pay+ ?o } UNION { FILTER EXISTS { ?s ?p 52 } } }")
                        .body())
                .isEqualTo("false\n");
        assertThat(eve.update("INSERT { ex:b ex:copy ?o } WHERE { ex:a ?p ?o }").body())
                .contains("\"added\":1,");
        assertThat(owners(space.admin(), triple("b", "copy", 1))).containsExactly("eve");

        eve.update("CLEAR ALL");

        assertThat(all(space.admin())).containsExactlyInAnyOrder(triple("a", "open", 1), triple("a", "pay", 52));
    }

    @Test
    void updateIsOneTransactionWhoseOperationsSeeEachOther() {
        Http alice = as("alice");

        assertThat(alice.update("""
                INSERT DATA { ex:a ex:n 1 } ;
                DELETE { ?s ex:n ?n } INSERT { ?s ex:n ?next } WHERE { ?s ex:n ?n BIND(?n + 1 AS ?next) }
                """).body()).isEqualTo("{\"version\":1,\"added\":1,\"removed\":0}\n");
        assertRefused(alice.update("CLEAR ALL ; INSERT DATA { GRAPH ex:g { ex:a ex:n 3 } }"), 400, "named graph");
        assertRefused(alice.update("CLEAR ALL ; INSERT DATA { ex:a ex:n '\\U0000D800' }"), 400, "surrogate");
        assertRefused(alice.update("CLEAR ALL ;\nINSERT DATA { ex:a ex:n }"), 400, "unexpected \"}\" at line 2");
        assertRefused(alice.send(alice.request("main/sparql?update=CLEAR%20ALL")), 400, "POST");
        assertThat(all(space.admin())).containsExactly(triple("a", "n", 2));
    }

    @Test
    void concurrentUpdatesLoseNothing() {
        Http alice = as("alice");
        alice.update("INSERT DATA { ex:a ex:n 0 }");
        String increment = "DELETE { ?s ex:n ?n } INSERT { ?s ex:n ?next } WHERE { ?s ex:n ?n BIND(?n + 1 AS ?next) }";

        Stream.generate(() -> alice.start(alice.sparql("update", "", increment)))
                .limit(12)
                .toList()
                .forEach(CompletableFuture::join);

        assertThat(all(space.admin())).containsExactly(triple("a", "n", 12));
    }

    @Test
    void onABusyBoardAQuerySeesOneVersionAndAStewardsUpdateGetsThrough() {
        Client writer = space.member("sensor");
        writer.commit(putMany("n", 2000));
        var stop = new AtomicBoolean();
        CompletableFuture<Void> writing = CompletableFuture.runAsync(
                () -> {
                    for (int i = 0; !stop.get(); i++) {
                        writer.commit(Transaction.builder()
                                .set(triple("a", "n", i))
                                .set(triple("z", "n", -i))
                                .build());
                    }
                },
                task -> new Thread(task).start());
        try {
            for (int i = 0; i < 10; i++) {
                assertThat(as("bob")
                                .query("SELECT (SUM(?n) AS ?sum) { ?s ex:n ?n }")
                                .body())
                        .isEqualTo("?sum\n1999000\n");
            }
            assertThat(as("admin")
                            .update("INSERT { ex:all ex:sum ?sum } WHERE { SELECT (SUM(?n) AS ?sum) { ?s ex:n ?n } }")
                            .statusCode())
                    .isEqualTo(200);
        } finally {
            stop.set(true);
            writing.join();
        }
        assertThat(all(writer)).contains(triple("all", "sum", 1_999_000));
    }

    @Test
    void queriesThatTakeEveryThreadHoldUpNoCommit() {
        Http admin = as("admin");
        space.admin().commit(putMany("p", 1000));
        List<CompletableFuture<HttpResponse<String>>> endless = Stream.generate(
                        () -> admin.start(admin.sparql("query", "", ENDLESS)))
                .limit(5)
                .toList();
        soon().until(() -> admin.metrics().contains("chalk_sparql_queries_total{space=\"main\"} 5"));

        assertThat(space.member("alice").commit(put(triple("a", "n", 1)))).isInstanceOf(Outcome.Committed.class);
        assertThat(admin.update("DELETE WHERE { ?s ex:n ?n }").body()).contains("\"removed\":1");
        assertThat(endless).noneMatch(CompletableFuture::isDone);

        endless.forEach(query -> query.cancel(true));

        assertThat(admin.query("ASK {}").body())
                .as("those who hung up have freed the threads")
                .isEqualTo("true\n");
    }

    @Test
    void longAnswerComesWholeOverHttpAndMqtt() {
        space.admin().commit(putMany("p", 200));
        String pairs = "SELECT ?a ?b { ?a ?p ?x . ?b ?p ?y }";
        ResumingClient client =
                space.closeLater(ResumingClient.connect(space.node().url(), Identity.ADMIN, Duration.ofMinutes(1)));

        HttpResponse<String> reply = as("admin").query(pairs);

        assertThat(reply.body()).hasLineCount(40_001);
        assertThat(reply.headers().firstValue("Chalk-Version")).contains("1");
        assertThat(client.query(pairs, "text/plain").text()).hasLineCount(40_001);
    }

    @Test
    void nothingIsFetched() throws IOException {
        try (ServerSocketChannel bait =
                ServerSocketChannel.open().bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0))) {
            bait.configureBlocking(false);
            String url = "http://localhost:" + bait.socket().getLocalPort() + "/";
            String service = "SERVICE SILENT <" + url + "> { ?s ?p ?o }";
            Http admin = as("admin");
            admin.update("INSERT DATA { ex:a ex:n '{\"@context\": \"" + url + "\"}'^^rdf:JSON }");

            assertRefused(admin.query("ASK { " + service + " }"), 400, "SERVICE");
            assertRefused(admin.query("SELECT * {} ORDER BY (EXISTS { " + service + " })"), 400, "SERVICE");
            assertRefused(admin.update("DELETE { ?s ?p ?o } WHERE { " + service + " }"), 400, "SERVICE");
            assertRefused(admin.update("LOAD SILENT <" + url + ">"), 400, "LOAD");
            for (HttpResponse<String> reply : List.of(
                    admin.query("ASK FROM <" + url + "> { ?s ?p ?o }"),
                    admin.send(admin.sparql("query", "?default-graph-uri=" + url, "ASK { ?s ?p ?o }")))) {
                assertThat(reply.body()).isEqualTo("false\n");
                assertThat(reply.headers().firstValue("Chalk-Warning")).isPresent();
            }
            assertThat(admin.update("DELETE { ?s ?p ?o } USING <" + url + "> WHERE { ?s ?p ?o }")
                            .body())
                    .contains("\"removed\":0");
            assertThat(admin.send(admin.sparql("query", "", "DESCRIBE ex:a <" + url + ">")
                                    .setHeader("Accept", "application/ld+json"))
                            .body())
                    .contains("@context");
            assertRefused(
                    admin.send(admin.request("main/sparql")
                            .header("Content-Type", "application/ld+json")
                            .POST(HttpRequest.BodyPublishers.ofString("{\"@context\": \"" + url + "\"}"))),
                    415,
                    "Content-Type");
            assertThat(bait.accept()).isNull();
        }
    }

    @Test
    void anotherSitesPageNeitherReadsNorWrites() {
        Http admin = as("admin");
        for (String[] headers : new String[][] {
            {"Origin", "http://127.0.0.1:1"},
            {"Origin", "null"},
            {"Sec-Fetch-Site", "cross-site", "Sec-Fetch-Dest", "script"},
            {"Sec-Fetch-Site", "same-site", "Sec-Fetch-Dest", "iframe"},
            {"Sec-Fetch-Site", "cross-site", "Sec-Fetch-Dest", "document"}
        }) {
            for (HttpRequest.Builder request : List.of(
                    admin.request("main/sparql?query=ASK%7B%7D"),
                    admin.sparql("update", "", "INSERT DATA { ex:a ex:n 1 }"),
                    admin.request("metrics"),
                    admin.request("health"))) {
                HttpResponse<String> reply = admin.send(request.headers(headers));

                assertThat(reply.statusCode()).isEqualTo(403);
                assertThat(reply.headers().firstValue("Access-Control-Allow-Origin"))
                        .isEmpty();
            }
        }
        String own = "http://" + admin.root().getAuthority();

        assertThat(admin.send(admin.sparql("query", "", "ASK { ?s ?p ?o }")
                                .headers("Origin", own, "Sec-Fetch-Site", "same-origin"))
                        .body())
                .isEqualTo("false\n");
    }

    @Test
    void metricsCountCommitsAndRefusalsAndKeepRestrictedCountsForStewards() {
        Client alice = space.member("alice");
        alice.commit(put(triple("a", "pay", 52), Attributes.NONE.withAllow(Set.of("family"))));
        alice.commit(putMany("p", 2));
        alice.commit(
                Transaction.builder().guard(new Guard(0, Boards.about("p"))).build());
        as("eve").query("ASK");

        assertThat(as("admin").metrics().lines())
                .contains(
                        "# TYPE chalk_commits_total counter",
                        "chalk_commits_total{space=\"main\"} 2",
                        "chalk_assertions{space=\"main\"} 3",
                        "chalk_refusals_total{space=\"main\",reason=\"stale\"} 1",
                        "chalk_sparql_failures_total{space=\"main\"} 1",
                        "chalk_replication_is_leader{space=\"main\"} 1",
                        "chalk_http_responses_total{code=\"400\"} 1");
        assertThat(as("eve").metrics()).contains("chalk_commits_total").doesNotContain("chalk_assertions");
    }

    private Http as(String user) {
        return Http.of(space.node(), user);
    }

    private static void assertRefused(HttpResponse<String> reply, int status, String cause) {
        assertThat(reply.body()).contains(cause).hasLineCount(1);
        assertThat(reply.statusCode()).isEqualTo(status);
    }
}
