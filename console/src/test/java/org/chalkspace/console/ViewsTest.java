package org.chalkspace.console;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.chalkspace.console.Stage.eventually;
import static org.chalkspace.console.Visitor.list;

import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.chalkspace.broker.Node;
import org.chalkspace.protocol.Attributes;
import org.chalkspace.protocol.Pattern;
import org.chalkspace.protocol.Prefixes;
import org.chalkspace.protocol.Term;
import org.chalkspace.protocol.Transaction;
import org.chalkspace.protocol.Triple;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the routes answer in an open space, and to whom. */
class ViewsTest {
    private static final AtomicInteger SPACES = new AtomicInteger();

    @TempDir
    static Path folder;

    private static volatile Duration skipped = Duration.ZERO;
    private static Node node;

    private final Stage stage = new Stage(node, "s" + SPACES.getAndIncrement(), folder);
    private final Visitor admin = Visitor.named("admin", node);
    private final Visitor bob = Visitor.named("bob", node);
    private final Visitor carol = Visitor.named("carol", node);

    @BeforeAll
    static void serve() {
        node = Node.start(
                Stage.withConsole(folder, 14).withClock(() -> Instant.now().plus(skipped)));
    }

    @AfterAll
    static void stop() {
        node.close();
    }

    @AfterEach
    void leave() {
        stage.close();
    }

    @Test
    void boardIsSortedSearchedAndPaged() {
        stage.put("alice", "ex:room10 ex:temp 3 . ex:room2 ex:temp 1 ; ex:name \"Küche\" .");
        skipped = skipped.plusSeconds(1);
        stage.put("bob", "ex:room2 ex:temp 1 . ex:room9 ex:temp 2 .");

        assertThat(rows(admin))
                .containsExactly(
                        "ex:room2 ex:name \"Küche\"",
                        "ex:room2 ex:temp 1",
                        "ex:room9 ex:temp 2",
                        "ex:room10 ex:temp 3");
        assertThat(rows(admin, "from", "2", "count", "1")).containsExactly("ex:room9 ex:temp 2");
        assertThat(rows(admin, "order", "newest", "count", "2"))
                .containsExactly("ex:room2 ex:temp 1", "ex:room9 ex:temp 2");
        assertThat(rows(admin, "search", "KÜCHE")).containsExactly("ex:room2 ex:name \"Küche\"");
        assertThat(rows(admin, "search", " alice  bob ")).containsExactly("ex:room2 ex:temp 1");
        assertThat(rows(admin, "search", "<urn:ex:room9>")).containsExactly("ex:room9 ex:temp 2");
        assertThat(list(admin.ask(stage, "board"), "rows").get(1).getJsonArray("owners"))
                .containsExactly("alice", "bob");
    }

    @Test
    void boardThatHasCaughtUpEqualsTheSpace() {
        var random = new Random(12);
        for (int round = 0; round < 25; round++) {
            for (int write = random.nextInt(4); write >= 0; write--) {
                String owner = random.nextBoolean() ? "alice" : "carol";
                String triple = "ex:" + "aAb".charAt(random.nextInt(3)) + " ex:p "
                        + List.of("1", "01", "10", "\"1\"").get(random.nextInt(4)) + " .";
                switch (random.nextInt(3)) {
                    case 0 -> stage.delete(owner, triple);
                    case 1 -> stage.put(owner, triple);
                    default -> stage.putFor("dave", owner, triple);
                }
            }
            Prefixes prefixes = stage.as("carol").prefixes();
            assertThat(rows(carol))
                    .containsExactlyInAnyOrderElementsOf(stage.as("carol").read(Pattern.ANY).triples().stream()
                            .map(prefixes::shorten)
                            .toList());
        }
    }

    @Test
    void everyTripleCanBeAskedAboutByItsId() {
        stage.put("alice", """
                <urn:odd:a%20b> ex:p "two  spaces", "#hash", "line\\nbreak \\"quoted\\"", "hei"@fi, "7"^^xsd:int, 2.50, [] .
                ex:long ex:p "LONG1", "LONG2" .
                ex:fake chalk:envelope "no envelope" .
                """.replace("LONG", "😀".repeat(40_000)));
        List<JsonObject> rows = list(admin.ask(stage, "board"), "rows");

        assertThat(rows).hasSize(10).extracting(row -> row.getString("id")).doesNotHaveDuplicates();
        assertThat(rows).allSatisfy(row -> {
            JsonObject why = admin.ask(stage, "why", "triple", row.getString("id"));
            assertThat(why.getJsonObject("triple").getString("id")).isEqualTo(row.getString("id"));
            assertThat(why.getJsonObject("envelope")).isNull();
            assertThat(row.encode().length()).isLessThan(4000);
        });
    }

    @Test
    void noRouteShowsWhatItsCallerMayNotRead() throws IOException {
        stage.put("alice", "ex:hall ex:open true .");
        stage.putFor("bob", "alice", """
                ex:hall ex:code ex:secret . ex:secret ex:opens ex:hall .
                ex:secretLine a alloc:Capability ; alloc:commits ex:secretCall . ex:secretCall alloc:active true .
                ex:secretOld alloc:active false .""");
        stage.delete("alice", "ex:secretOld alloc:active false .");
        stage.putFor("bob", "secretary", "ex:hall ex:open true .");
        stage.run(
                "door",
                "hold(R, \"ex:lit\", true) :- \"ex:code\"(R, _).\nhold(R, \"ex:lit\", true) :- \"ex:open\"(R, true).\nsecret.");
        stage.awaitTriple("ex:hall", "ex:lit", "true");

        for (String[] question : List.of(
                new String[] {"board", "search", ""},
                new String[] {"neighbours", "of", "ex:hall"},
                new String[] {"why", "triple", "ex:hall ex:lit true"},
                new String[] {"why", "triple", "ex:hall ex:open true"},
                new String[] {"allocation", "search", ""})) {
            assertThat(bob.ask(stage, question[0], question[1], question[2]).encode())
                    .contains("secret");
            assertThat(carol.ask(stage, question[0], question[1], question[2]).encode())
                    .doesNotContain("secret");
        }
        assertThat(carol.ask(stage, "board").getInteger("triples")).isEqualTo(2);
        assertThat(rows(carol, "search", "secretary")).isEmpty();
        assertThat(carol.ask(stage, "allocation").getInteger("running")).isZero();
        assertThat(bob.ask(stage, "allocation").encode()).contains("secretOld");
        eventually(() ->
                assertThat(admin.ask(stage, "kp-rules", "kp", "door").encode()).contains("secret"));
        assertThat(carol.ask(stage, "kp-rules", "kp", "door").encode()).doesNotContain("secret");
    }

    @Test
    void hiddenLooksLikeAbsent() {
        stage.put("alice", "ex:a ex:b 1 .");
        stage.putFor("bob", "alice", "ex:hidden ex:b 1 .");

        assertThat(refusal(carol.attempt(stage, "why", "triple", "ex:hidden ex:b 1")))
                .isEqualTo(refusal(carol.attempt(stage, "why", "triple", "ex:absent ex:b 1")))
                .startsWith("404");
        assertThat(refusal(carol.attempt(stage, "neighbours", "of", "ex:hidden")))
                .isEqualTo(refusal(carol.attempt(stage, "neighbours", "of", "ex:absent")))
                .startsWith("404");
    }

    @Test
    void restrictedRuleSetIsShownOnlyToItsReaders() throws IOException {
        stage.publish("alice", "secret", "a.");
        stage.publish("bob", "open", "b.");
        Transaction.Builder restrict = Transaction.builder();
        stage.as("alice").read(Pattern.ANY).assertions().stream()
                .filter(assertion -> assertion.owner().name().equals("alice"))
                .forEach(assertion -> restrict.put(assertion.triple(), Attributes.NONE.withAllow(Set.of("bob"))));
        stage.as("alice").commit(restrict.build());
        String check = "/-/spaces/" + stage.space() + "/check";

        assertThat(bob.ask(stage, "rule-set", "name", "alice/secret").getString("text"))
                .contains("a.");
        assertThat(bob.send("POST", check, "alice/secret\nbob/open").statusCode())
                .isEqualTo(200);
        assertThat(list(carol.ask(stage, "rule-sets"), "sets"))
                .extracting(set -> set.getString("name"))
                .containsExactly("bob/open");
        assertThat(carol.attempt(stage, "rule-set", "name", "alice/secret").statusCode())
                .isEqualTo(404);
        assertThat(carol.send("POST", check, "alice/secret\nbob/open").statusCode())
                .isEqualTo(404);
        assertThat(rows(carol)).isEmpty();
        assertThat(rows(carol, "search", "rule:")).isNotEmpty().noneMatch(row -> row.contains("secret"));
    }

    @Test
    void neighboursAreCountedWhenTooManyToShow() {
        stage.put(
                "alice",
                IntStream.range(0, 30)
                        .mapToObj(n -> "ex:lamp" + n + " ex:in ex:hall . ex:hall ex:p" + n + " 1 .")
                        .collect(joining()));
        stage.put("bob", "ex:lamp0 ex:in ex:hall .");
        JsonObject around = admin.ask(stage, "neighbours", "of", "ex:hall");
        JsonObject lamps = list(around.getJsonObject("incoming"), "groups").get(0);

        assertThat(list(lamps, "links"))
                .extracting(link -> link.getJsonObject("other").getString("text"))
                .containsExactly("ex:lamp0", "ex:lamp1", "ex:lamp2", "ex:lamp3", "ex:lamp4", "ex:lamp5");
        assertThat(lamps.getInteger("more")).isEqualTo(24);
        assertThat(around.getJsonObject("outgoing").getInteger("morePredicates"))
                .isEqualTo(18);
    }

    @Test
    void timelineKnowsWhatEndedBeforeAnyoneLooked() {
        stage.put(
                "kp",
                "ex:Audio rdfs:subClassOf alloc:Capability . ex:speaker a ex:Audio ; alloc:capacity \"many\", 1, 2 ; alloc:commits ex:music .");
        skipped = skipped.plusHours(1);
        stage.put("spare", "ex:speaker alloc:commits ex:music .");
        stage.delete("kp", "ex:speaker alloc:commits ex:music .");
        skipped = skipped.plusHours(1);
        stage.delete("spare", "ex:speaker alloc:commits ex:music .");
        skipped = skipped.plusHours(1);
        stage.put(
                "kp",
                "ex:speaker alloc:commits ex:call . ex:call alloc:active true . ex:music alloc:active false ; alloc:uses ex:Audio .");

        JsonObject day = admin.ask(stage, "allocation", "seconds", "86400");
        JsonObject speaker = list(day, "capabilities").get(0);
        List<JsonObject> spans = list(speaker, "spans");
        assertThat(spans).extracting(span -> span.getString("activity")).containsExactly("ex:music", "ex:call");
        assertThat(Duration.ofMillis(spans.get(0).getLong("to") - spans.get(0).getLong("from"))
                        .toHours())
                .isEqualTo(2);
        assertThat(spans.get(1).getLong("to")).isNull();
        assertThat(speaker.getString("capacity")).isEqualTo("2");
        assertThat(day.getLong("since")).isZero();
        JsonObject need = list(list(day, "activities").get(1), "needs").get(0);
        assertThat(list(need, "holders"))
                .extracting(holder -> holder.getString("text"))
                .containsExactly("ex:call");
        assertThat(list(
                        list(admin.ask(stage, "allocation", "seconds", "600"), "capabilities")
                                .get(0),
                        "spans"))
                .hasSize(1);
    }

    @Test
    void viewsRecoverWhenTheHistoryHasMovedOn() {
        stage.put("kp", "ex:music alloc:active true . ex:old ex:p 1 .");
        assertThat(rows(admin)).hasSize(2);
        assertThat(admin.ask(stage, "allocation").getLong("since")).isZero();
        stage.delete("kp", "ex:music alloc:active true .");
        var large = new Triple(
                new Term.Iri("urn:ex:large"), new Term.Iri("urn:ex:p"), Term.Literal.of("x".repeat(900_000)));
        for (int i = 0; i < 10; i++) {
            stage.as("kp").commit(Transaction.builder().put(large).build());
            stage.as("kp").commit(Transaction.builder().delete(large).build());
        }

        assertThat(rows(admin)).containsExactly("ex:old ex:p 1");
        assertThat(admin.ask(stage, "allocation").getLong("since")).isPositive();
    }

    @Test
    void statusTellsConflictsQuarantinesAndLoopsApart() throws IOException {
        stage.put("alice", "ex:a ex:on true .");
        stage.publish("bob", "rude", "i(\"ex:a\", \"ex:forbidden\", 1).");
        stage.run("clash", ":- \"ex:on\"(_, true).");
        stage.run("host", "", builder -> builder.importSet("bob/rude"));
        stage.run(
                "flip",
                "i(\"ex:b\", \"ex:x\", 1) :- not \"ex:x\"(\"ex:b\", 1).\nd(\"ex:b\", \"ex:x\", 1) :- \"ex:x\"(\"ex:b\", 1).");

        eventually(() -> assertThat(problems(admin)).containsExactly("clash conflict", "flip loop", "host quarantine"));
        assertThat(problems(bob)).containsExactly("host quarantine");
        assertThat(problems(carol)).isEmpty();
    }

    @Test
    void playgroundStartsWithRulesThatRunOnWhatItsCallerMayRead() {
        stage.putFor("bob", "alice", "ex:a ex:diagnosis 1 .");
        assertThat(carol.ask(stage, "starter").getString("rules")).doesNotContain("diagnosis");

        stage.put("alice", "@prefix : <urn:none:> . @prefix Odd-one: <urn:odd:> . ex:b Odd-one:is :c .");
        String rules = carol.ask(stage, "starter").getString("rules");
        assertThat(list(Visitor.json(carol.send("POST", "/solve?space=" + stage.space(), rules)), "writes"))
                .extracting(write -> write.getString("text"))
                .containsExactly("ex:b prop:marked true");
    }

    @Test
    void pulseGivesTheVersion() {
        assertThat(admin.ask(stage, "pulse").getLong("version")).isZero();
        stage.put("alice", "ex:a ex:b 1 .");
        assertThat(admin.ask(stage, "pulse", "after", "0").getLong("version")).isOne();
    }

    @Test
    void badRequestsAreToldWhy() {
        assertThat(refusal(admin.attempt(stage, "board", "count", "1001")))
                .isEqualTo("400 count must be a whole number from 0 to 1000");
        assertThat(refusal(admin.attempt(stage, "board", "from", "9".repeat(30))))
                .startsWith("400 from must be");
        assertThat(refusal(admin.attempt(stage, "board", "search", "x".repeat(1001))))
                .startsWith("400 a search is limited");
        assertThat(refusal(admin.attempt(stage, "why", "triple", "dev:a"))).startsWith("400 a triple is");
        assertThat(refusal(admin.attempt(stage, "neighbours", "of", "no:such")))
                .contains("400", "prefix no: is not known");
        assertThat(refusal(admin.send("POST", "/-/spaces/s0/check", "a/b")))
                .startsWith("400 the console checks from 2");
        assertThat(refusal(admin.get("/-/spaces/nowhere/board"))).startsWith("404 there is no such space");
        assertThat(admin.get("/-/pages/../Console.class").statusCode()).isEqualTo(404);
        assertThat(admin.get("/-/pages/scripts/none.js").statusCode()).isEqualTo(404);
    }

    @Test
    void pagesComeWithAStrictPolicyAndAreCached() {
        HttpResponse<String> page = admin.get("/");

        assertThat(page.headers().firstValue("Content-Security-Policy").orElseThrow())
                .contains("default-src 'none'", "frame-ancestors 'none'", "require-trusted-types-for 'script'")
                .doesNotContain("unsafe", "*", "http");
        assertThat(admin.with("If-None-Match", page.headers().firstValue("ETag").orElseThrow())
                        .get("/")
                        .statusCode())
                .isEqualTo(304);
    }

    private List<String> rows(Visitor visitor, String... parameters) {
        return list(visitor.ask(stage, "board", parameters), "rows").stream()
                .map(row -> row.getString("id"))
                .toList();
    }

    private List<String> problems(Visitor visitor) {
        return list(visitor.ask(stage, "status"), "kps").stream()
                .flatMap(kp -> list(kp, "problems").stream()
                        .map(problem -> kp.getString("name") + " " + problem.getString("kind")))
                .toList();
    }

    private static String refusal(HttpResponse<String> response) {
        return response.statusCode() + " " + response.body().strip();
    }
}
