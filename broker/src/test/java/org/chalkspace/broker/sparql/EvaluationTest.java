package org.chalkspace.broker.sparql;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.chalkspace.broker.http.Rejection;
import org.chalkspace.broker.state.Preview;
import org.chalkspace.broker.store.Board;
import org.chalkspace.protocol.Attributes;
import org.chalkspace.protocol.Identity;
import org.chalkspace.protocol.Operation;
import org.chalkspace.protocol.Party;
import org.chalkspace.protocol.Prefixes;
import org.chalkspace.protocol.RefusedException;
import org.chalkspace.protocol.UnreachableException;
import org.chalkspace.protocol.rdf.RdfReader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EvaluationTest {
    private static final Board SMALL = with(
            with(Board.EMPTY, "alice", "dev:a prop:n 1, 2 ; prop:next dev:b . dev:b prop:next dev:c ."),
            "bob",
            "dev:a prop:n 1 .");

    /** Every thing leads to every other. */
    private static final Board DENSE = with(
            Board.EMPTY,
            "alice",
            IntStream.range(0, 900)
                    .mapToObj(i -> "dev:t" + i / 30 + " prop:next dev:t" + i % 30 + " .")
                    .collect(Collectors.joining()));

    @ParameterizedTest
    @CsvSource(delimiter = '→', quoteCharacter = '`', textBlock = """
            SELECT ?n { ?s prop:n ?n } ORDER BY ?n                                            → ?n 1 2
            SELECT ?n { ?s prop:n ?n FILTER(?s = dev:a || ?n = 1) } ORDER BY ?n               → ?n 1 2
            SELECT ?n { ?s prop:n ?n } ORDER BY ?n OFFSET 1 LIMIT 9223372036854775807         → ?n 2
            SELECT ?o { dev:a prop:next* ?o } ORDER BY ?o                                     → ?o dev:a dev:b dev:c
            SELECT ?o { dev:a (prop:next/prop:next)+ ?o }                                     → ?o dev:c
            SELECT ?s { VALUES ?s { dev:c dev:absent } ?s prop:next? ?s }                     → ?s dev:c
            SELECT (COUNT(DISTINCT ?b) AS ?n) { ?s prop:n ?o BIND(BNODE('x') AS ?b) }         → ?n 2
            ASK { { SELECT (BNODE('x') AS ?a) (BNODE('x') AS ?b) {} } FILTER(?a = ?b) }       → true
            SELECT (STRLANG('a', 'not a tag') AS ?x) (STRLANG('a', 'en-us') AS ?y) {}         → ?x ?y "a"@en-US
            SELECT (<lamp> AS ?x) (IRI('lamp') AS ?y) {}                                      → ?x ?y <lamp> <lamp>
            SELECT (xsd:integer('21') + 1 AS ?x) {}                                           → ?x 22
            SELECT ?x { ?s prop:n ?n BIND(3 / (?n - 1.0) AS ?x) } ORDER BY ?n                 → ?x 3.0
            SELECT (COALESCE('P1M'^^xsd:duration - 'P1D'^^xsd:duration, 0) AS ?x) {}          → ?x 0
            SELECT (COALESCE(HOURS(?s), MINUTES(?s), SECONDS(?s), TZ(?s), TIMEZONE(?s), 0) AS ?x) { ?s ?p 2 } → ?x 0
            SELECT (HOURS('2024-01-31T10:20:00Z'^^xsd:dateTime) AS ?x) {}                     → ?x 10
            ASK { GRAPH ?g { ?s ?p ?o } }                                                     → false
            """)
    void answersAsTheStandardSays(String query, String words) {
        assertThat(answer(SMALL, query, "text/plain").strip().replaceAll("\\s+", " "))
                .isEqualTo(words);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "LIMIT 900"})
    void timesWithAndWithoutAZoneAndDurationsHaveOneOrder(String limit) {
        var random = new Random(1);
        var rows = new StringBuilder();
        for (int i = 0; i < 900; i++) {
            int hour = random.nextInt(48);
            ZoneOffset zone = ZoneOffset.ofHours(random.nextInt(3) * 9 - 9);
            OffsetDateTime time = Instant.ofEpochSecond(hour * 3600L).atOffset(zone);
            String written = DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(time).replace("Z", "");
            String length = hour == 30 ? "P1M" : "P" + hour + "D";
            rows.append("(" + hour + " '" + written + "'^^xsd:dateTime '" + length + "'^^xsd:duration)");
        }

        for (String key : List.of("?time", "?length")) {
            String query = "SELECT ?hour { VALUES (?hour ?time ?length) {" + rows + "} } ORDER BY " + key + " " + limit;

            assertThat(answer(SMALL, query, "text/plain").lines().skip(1).map(Integer::valueOf))
                    .hasSize(900)
                    .isSorted();
        }
    }

    @Test
    void rowsCanBeShuffled() {
        for (int i = 0; i < 20; i++) {
            assertThat(answer(DENSE, "SELECT ?s { ?s ?p ?o } ORDER BY RAND()", "text/plain"))
                    .hasLineCount(901);
        }
    }

    /** With Jena's extensions each of these would be true. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "FILTER(CALL = 2)",
                "BIND(CALL AS ?x) FILTER BOUND(?x)",
                "FILTER EXISTS { FILTER EXISTS { FILTER(CALL = 2) } }",
                "OPTIONAL { ?s ?p ?x FILTER(CALL = 2) } FILTER BOUND(?x)",
                "{ SELECT (SUM(CALL) AS ?x) { ?s ?p ?o } } FILTER BOUND(?x)",
                "{ SELECT (SUM(IF(EXISTS { FILTER(CALL = 2) }, 1, 0)) AS ?x) { ?s ?p ?o } } FILTER(?x > 0)",
                "{ SELECT ?x { ?s ?p ?o } GROUP BY (CALL AS ?x) } FILTER BOUND(?x)",
                "{ SELECT ?n { ?s prop:n ?n } ORDER BY DESC(CALL * ?n) ?n LIMIT 1 } FILTER(?n = 2)",
                "{ SELECT ?n { ?s prop:n ?n } ORDER BY DESC(EXISTS { FILTER(CALL = ?n) }) ?n LIMIT 1 } FILTER(?n = 2)",
                "?s <java:org.apache.jena.sparql.pfunction.library.version> ?o",
                "dev:a <java:org.apache.jena.sparql.pfunction.library.assign>+ ?o"
            })
    void noIriNamesCodeToRun(String pattern) {
        String query =
                "ASK { " + pattern.replace("CALL", "<java:org.apache.jena.sparql.function.library.sqrt>(4)") + " }";

        assertThat(answer(SMALL, query, "text/plain")).isEqualTo("false\n");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "SELECT (COUNT(*) AS ?n) { ?a ?b ?c . ?d ?e ?f . ?g ?h ?i . ?j ?k ?l }",
                "ASK { ?a ?b ?c FILTER NOT EXISTS { ?d ?e ?f . ?g ?h ?i . ?j ?k ?l FILTER(STR(?f) = CONCAT(STR(?i), STR(?l))) } }",
                "ASK { FILTER REGEX('aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa', '(.*a){30}b') }"
            })
    void timeLimitStops(String query) {
        var allowance = new Allowance(Duration.ofMillis(100), Allowance.Pool.quarterOfHeap(), () -> false);

        assertThatThrownBy(() -> answer(DENSE, query, "", allowance))
                .isInstanceOf(UnreachableException.class)
                .hasMessageContaining("time limit");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "SELECT * { ?a ?b ?c . ?d ?e ?f } ORDER BY ?f",
                "SELECT (COUNT(*) AS ?n) { SELECT DISTINCT * { ?a ?b ?c . ?d ?e ?f } }",
                "SELECT (GROUP_CONCAT(?f) AS ?all) { ?a ?b ?c . ?d ?e ?f }",
                "SELECT ?a { ?a ?b ?c . ?d ?e ?f } GROUP BY ?a ?c ?d ?f",
                "CONSTRUCT { [] ?b ?f } { ?a ?b ?c . ?d ?e ?f }",
                "ASK { dev:t0 (prop:next/prop:next/prop:next/prop:next)|prop:n ?o }"
            })
    void memoryLimitStopsAndGivesTheMemoryBack(String query) {
        var pool = new Allowance.Pool(1 << 20);

        assertThatThrownBy(() -> answer(DENSE, query, "", new Allowance(Duration.ofHours(1), pool, () -> false)))
                .isInstanceOf(UnreachableException.class)
                .hasMessageContaining("may hold 1 MB");
        assertThat(answer(
                        DENSE,
                        "SELECT * { ?s ?p ?o } ORDER BY ?o",
                        "text/csv",
                        new Allowance(Duration.ofHours(1), pool, () -> false)))
                .hasLineCount(901);
    }

    @Test
    void whatCannotBeStoppedIsRefused() {
        String half = "7".repeat(60_000);
        for (String number : List.of(half + half, "xsd:integer(CONCAT('" + half + "', '" + half + "'))")) {
            assertThatThrownBy(() -> answer(SMALL, "ASK { FILTER(" + number + " > 1) }", ""))
                    .isInstanceOf(RefusedException.class)
                    .hasMessageContaining("limited to 100000 digits");
        }
        assertThatThrownBy(() -> answer(SMALL, "ASK " + "{".repeat(50_000) + "}".repeat(50_000), ""))
                .isInstanceOf(RefusedException.class)
                .hasMessageContaining("nested too deeply");
    }

    @Test
    void csvMarksBlankNodesAndKeepsValuesAsTheyAre() {
        Board board = with(Board.EMPTY, "alice", "_:b prop:a '=1+1' ; prop:b -5 ; prop:c '-5+cmd, x' ; prop:d '' .");
        String query = "SELECT ?s ?o { ?s ?p ?o } ORDER BY ?p";

        assertThat(answer(board, query, "text/csv").lines())
                .containsExactly("s,o", "_:b,=1+1", "_:b,-5", "_:b,\"-5+cmd, x\"", "_:b,\"\"");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ASK {}           | ''                                             | application/sparql-results+json
            ASK {}           | text/html, application/xml;q=0.9, */*;q=0.8    | application/xml
            ASK {}           | text/*, text/csv;q=0                           | text/tab-separated-values
            DESCRIBE dev:a   | */*                                            | text/turtle
            DESCRIBE dev:a   | text/turtle;q=.2, Application/LD+JSON          | application/ld+json
            """)
    void acceptChoosesTheFormat(String query, String accept, String mediaType) {
        assertThat(new Question(query, accept, false, Prefixes.BUILT_IN).mediaType())
                .isEqualTo(mediaType);
    }

    @Test
    void formatThatCannotHoldTheAnswerIsNotAcceptable() {
        assertThatThrownBy(() -> answer(SMALL, "ASK {}", "text/turtle"))
                .isInstanceOf(Rejection.class)
                .hasMessageContaining("text/csv");
        assertThatThrownBy(() -> answer(SMALL, "CONSTRUCT { dev:a prop:n <relative> } {}", "application/rdf+xml"))
                .isInstanceOf(Rejection.class)
                .hasMessageStartingWith("RDF/XML cannot hold this answer");
    }

    private static Board with(Board board, String owner, String turtle) {
        List<Operation> puts = RdfReader.KEEPING_LABELS.turtle("test", turtle.getBytes(UTF_8)).triples().stream()
                .<Operation>map(triple -> new Operation.Put(triple, Attributes.NONE))
                .toList();
        return Preview.after(board, Identity.member(Party.of(owner)), puts);
    }

    private static String answer(Board board, String query, String accept) {
        return answer(board, query, accept, Allowance.untimed());
    }

    private static String answer(Board board, String query, String accept, Allowance allowance) {
        return allowance.spend(() -> {
            var out = new ByteArrayOutputStream();
            new Question(query, accept, false, Prefixes.BUILT_IN).answer(board, Identity.ADMIN, allowance, out);
            return out.toString(UTF_8);
        });
    }
}
