package org.chalkspace.console.solve;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.Set;
import org.chalkspace.broker.Node;
import org.chalkspace.broker.NodeOptions;
import org.chalkspace.protocol.Attributes;
import org.chalkspace.protocol.Client;
import org.chalkspace.protocol.Identity;
import org.chalkspace.protocol.Party;
import org.chalkspace.protocol.Term;
import org.chalkspace.protocol.Transaction;
import org.chalkspace.protocol.Triple;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SolveRoutesTest {
    private static final HttpClient HTTP = HttpClient.newHttpClient();
    private static final String HEATING = "hold(Room, \"set:heat\", true) :- \"prop:temp\"(Room, T), T < 19.";
    private static final String PIGEONS = "1 { in(P,1..13) } 1 :- P = 1..14. :- in(P,H), in(Q,H), P < Q.";

    @TempDir
    static Path folder;

    private static Node node;

    @BeforeAll
    static void start() {
        node = Node.start(NodeOptions.inFolder(folder.resolve("data"))
                .withClock(() -> Instant.parse("2026-01-05T12:00:00Z"))
                .withRoutes(new SolveRoutes()));
        put("alice", "hall", 17, Attributes.NONE);
        put("bob", "attic", 25, Attributes.NONE);
        put("alice", "vault", 5, Attributes.NONE.withAllow(Set.of("carol")));
    }

    @AfterAll
    static void stop() {
        node.close();
    }

    @Test
    void givesAnswerSetsShapedLikeClingos() throws Exception {
        JsonNode all = json("?n=0&const=k=2", "#const k=5. 1 { a(1..k) } 1.");
        assertThat(all.findValues("Value")).map(JsonNode::toString).containsOnly("[\"a(1)\"]", "[\"a(2)\"]");
        assertThat(json("", "a. :- a.").get("Result").asText()).isEqualTo("UNSATISFIABLE");
        assertThat(json("?mode=count", "{ a; b; c }.").at("/Models/Number").asInt())
                .isEqualTo(8);
        assertThat(post("?format=text&query=p(X)", "admin", "p(1). { p(2) }.".getBytes(UTF_16))
                        .body())
                .contains("p(1)")
                .doesNotContain("p(2)");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ''              | p(X) :- not q(X).                           | 400 | program:1:3: error: X is not bound
            ?n=-1           | a.                                          | 400 | n takes a number
            ?time-limit=600 | a.                                          | 400 | at most 30
            ?plugin=x.jar   | a.                                          | 400 | no parameter "plugin"
            ?format=pdf     | a.                                          | 400 | format takes one of text, json
            ?space=none     | a.                                          | 404 | no such space
            ?space=main&zone=Mars | a.                                    | 400 | zone takes a time zone
            ''              | t(0,a). t(N+1,f(X,X)) :- t(N,X), N < 60.    | 400 | over the limit of 16 MB
            """)
    void refusesWithTheCause(String parameters, String program, int status, String cause) throws Exception {
        HttpResponse<String> reply = post(parameters, "admin", program.getBytes(UTF_8));
        assertThat(reply.statusCode()).isEqualTo(status);
        assertThat(reply.body()).contains(cause);
    }

    @Test
    void readsNoFile() throws Exception {
        Path file = Files.writeString(folder.resolve("private.lp"), "hold(\"dev:a\", \"prop:b\", \"hunter2\").");
        String program = "#include \"" + file + "\".";
        HttpResponse<String> reply = post("", "admin", program.getBytes(UTF_8));
        assertThat(reply.statusCode()).isEqualTo(400);
        assertThat(reply.body()).doesNotContain("hunter2");
        assertThat(json("?space=main", program).get("result").asText()).isEqualTo("invalid");
    }

    @Test
    void callsOnlyTheBuiltInSources() throws Exception {
        assertThat(json("", "n(N) :- &length[abc](N).").toString()).contains("n(3)");
        String program = "hold(1, 2, X) :- &link[1](X).";
        assertThat(post("", "admin", program.getBytes(UTF_8)).body()).contains("&link is not known");
        assertThat(json("?space=main", program).get("result").asText()).isEqualTo("invalid");
    }

    @Test
    void budgetsEndWhatWouldRunAway() throws Exception {
        assertThat(json("?time-limit=0.2", PIGEONS).get("Result").asText()).isEqualTo("UNKNOWN");
        assertThat(json("?time-limit=30", "p(1..2000000000).")
                        .get("Interrupted")
                        .asText())
                .startsWith("grounding passed the limit");
        assertThat(json("?space=main&time-limit=0.2", PIGEONS).get("result").asText())
                .isEqualTo("unknown");
        assertThat(json("?space=main&time-limit=0.2", "p(0). p(X+1) :- p(X).")
                        .get("result")
                        .asText())
                .isEqualTo("unknown");
        assertThat(post("", "admin", ("p(" + "(1;2),".repeat(40) + "0).").getBytes(UTF_8))
                        .body())
                .contains("with pools and constants spelt out");
    }

    @Test
    void playgroundReadsWhatTheCallerMayAndWritesNothing() throws Exception {
        assertThat(texts(play("bob", HEATING))).containsExactly("dev:hall set:heat true");
        assertThat(texts(play("carol", HEATING))).containsExactly("dev:hall set:heat true", "dev:vault set:heat true");
        assertThat(play("bob", HEATING).get("version").asLong()).isEqualTo(3);
    }

    @Test
    void playgroundTellsWhatIsThereWhatIsSealedAndThatAnInsertWins() throws Exception {
        JsonNode writes = play("bob", """
                hold("dev:a", "prop:secret", 1). sealed("prop:secret").
                i("dev:hall", "prop:temp", 17.0). d("dev:hall", "prop:temp", 17).
                d("dev:attic", "prop:temp", 26).
                """).get("writes");
        assertThat(writes)
                .map(write -> write.get("verb").asText() + " " + write.get("present") + " " + write.get("sealed"))
                .containsExactly("hold false true", "insert true false", "delete false false");
    }

    @Test
    void playgroundWithholdsWhatAllowListsForbid() throws Exception {
        JsonNode forecast = play(
                "admin",
                "hold(\"dev:a\", \"prop:gap\", A-V) :- \"prop:temp\"(\"dev:attic\", A), \"prop:temp\"(\"dev:vault\", V).");
        assertThat(forecast.get("writes")).isEmpty();
        assertThat(forecast.at("/problems/0/text").asText()).contains("is withheld");
    }

    @Test
    void playgroundPointsAtTheLineThatIsWrongOrConflicts() throws Exception {
        JsonNode conflict = play("bob", "a.\n:- \"prop:temp\"(_, 25).");
        assertThat(conflict.get("result").asText()).isEqualTo("no answer");
        assertThat(conflict.findValues("line")).map(JsonNode::asInt).contains(2);
        JsonNode unsafe = play("bob", "a.\n\np(X) :- a.");
        assertThat(unsafe.get("result").asText()).isEqualTo("invalid");
        assertThat(unsafe.at("/problems/0/line").asInt()).isEqualTo(3);
    }

    @Test
    void playgroundKeepsTheTimeOfTheGivenZone() throws Exception {
        assertThat(texts(json("?space=main&zone=Asia/Tokyo", "hold(\"dev:a\", \"prop:hour\", H) :- clock(1,H,_).")))
                .containsExactly("dev:a prop:hour 21");
    }

    private static void put(String owner, String room, int degrees, Attributes attributes) {
        try (Client client = Client.connect(node.url(), Identity.member(Party.of(owner)))) {
            var triple = new Triple(
                    new Term.Iri("urn:chalkspace:dev:" + room),
                    new Term.Iri("urn:chalkspace:prop:temp"),
                    Term.Literal.of(degrees));
            client.commit(Transaction.builder().put(triple, attributes).build());
        }
    }

    private static List<String> texts(JsonNode forecast) {
        return forecast.get("writes").findValuesAsText("text");
    }

    private static JsonNode play(String caller, String rules) throws Exception {
        return new ObjectMapper()
                .readTree(post("?space=main", caller, rules.getBytes(UTF_8)).body());
    }

    private static JsonNode json(String parameters, String program) throws Exception {
        return new ObjectMapper()
                .readTree(post(parameters, "admin", program.getBytes(UTF_8)).body());
    }

    private static HttpResponse<String> post(String parameters, String caller, byte[] program) throws Exception {
        return HTTP.send(
                HttpRequest.newBuilder(node.httpUrl().resolve("/solve" + parameters))
                        .header(
                                "Authorization",
                                "Basic " + Base64.getEncoder().encodeToString((caller + ":").getBytes(UTF_8)))
                        .POST(HttpRequest.BodyPublishers.ofByteArray(program))
                        .build(),
                HttpResponse.BodyHandlers.ofString());
    }
}
