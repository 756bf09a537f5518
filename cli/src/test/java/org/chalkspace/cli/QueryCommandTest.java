package org.chalkspace.cli;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chalkspace.broker.Node;
import org.chalkspace.broker.NodeOptions;
import org.chalkspace.protocol.Identity;
import org.chalkspace.testing.Finished;
import org.chalkspace.testing.OutsideProgram;
import org.chalkspace.testing.Running;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class QueryCommandTest {
    private static final String ROOMS =
            "SELECT * { ?room prop:temp ?t OPTIONAL { ?room prop:name ?name } } ORDER BY ?t";

    @TempDir
    static Path folder;

    private static Node node;

    @BeforeAll
    static void start() {
        node = Node.start(NodeOptions.inFolder(folder.resolve("data")).withSpaces("rooms", "broken", "watched"));
    }

    @AfterAll
    static void stop() {
        node.close();
    }

    @Test
    void updatesAndAnswersFromAnArgumentAFileOrAPipe() throws IOException {
        String url = url("rooms");
        Path file = Files.writeString(folder.resolve("rooms.txt"), "\uFEFF# Hyvää\r\n" + ROOMS + "\r\n", UTF_16LE);

        assertThat(Chalk.run(
                                "query",
                                "insert data { dev:hall prop:temp 21.5 ; prop:name '=Hall' }",
                                url,
                                "--as",
                                "alice")
                        .out())
                .isEqualTo("version 1: 2 added, 0 removed\n");
        Chalk.pipe(
                "PREFIX add: <urn:x:> INSERT DATA { dev:loft prop:temp 30 }", "query", "-", url, "--allow", "family");

        assertThat(Chalk.run("query", file.toString(), url).out().lines().map(String::strip))
                .containsExactly("?room     ?t    ?name", "dev:hall  21.5  \"=Hall\"", "dev:loft  30");
        assertThat(Chalk.run("query", ROOMS, url, "--as", "eve", "--format", "csv")
                        .out())
                .isEqualTo("room,t,name\r\nurn:chalkspace:dev:hall,21.5,'=Hall\r\n");
        assertThat(Chalk.run("query", "ASK { ?s ?p 99 }", url)).isEqualTo(new Finished(0, "false\n", ""));
        assertThat(Chalk.run("query", "DESCRIBE dev:hall", url, "--format", "nt")
                        .out())
                .hasLineCount(2);
        assertThat(Chalk.run("get", "_", "_", "21.5", url).out()).endsWith("alice\n");
    }

    @Test
    void csvHasNoFormulaWhereverASpreadsheetCutsIt() {
        String query = "SELECT ?o { VALUES ?o { -5.5 '-5+a, \"b\"' 'a;=1' 'a\\n@b' '\uFF1D1' UNDEF 'z' } }";

        assertThat(Chalk.run("query", query, url("broken"), "--format", "csv")
                        .out()
                        .split("\r\n", -1))
                .containsExactly(
                        "o", "-5.5", "\"'-5+a, \"\"b\"\"\"", "a;'=1", "\"a\n'@b\"", "'\uFF1D1", "\"\"", "z", "");
    }

    @Test
    void badInputIsOneLine() {
        assertRefused("query: unexpected \"}\" at line 1, column 18", "query", "SELECT * { ?s ?p }");
        assertRefused("missing.rq", "query", "missing.rq");
        assertRefused("for an update", "query", "ASK {}", "--ttl", "5");
        assertRefused("take --format table, csv", "query", "ASK {}", "--format", "nt");
        assertRefused("take --format ttl, nt", "query", "DESCRIBE dev:a", "--format", "csv");
        assertRefused("LOAD is not supported", "query", "LOAD <urn:x:data>");
        assertRefused("only a SELECT query can be watched", "watch", "ASK {}");
    }

    @Test
    void timeLimitIsExitStatusThree() {
        try (Node hasty =
                Node.start(NodeOptions.inFolder(folder.resolve("hasty")).withLimit("query-time", "1"))) {
            String values =
                    IntStream.range(0, 200).mapToObj(String::valueOf).collect(Collectors.joining(" ", " { ", " } "));
            String endless = Stream.of("a", "b", "c", "d", "e", "f")
                    .map(name -> "VALUES ?" + name + values)
                    .collect(Collectors.joining("", "SELECT (COUNT(*) AS ?n) { ", "}"));

            assertThat(Chalk.run("query", endless, "--url=" + hasty.url()))
                    .isEqualTo(new Finished(3, "", "chalk: the request passed the time limit of 1 s\n"));
        }
    }

    @Test
    void watchReportsRowsThatGoAndCome() {
        String url = url("watched");
        Chalk.pipe("dev:hall prop:temp 21 .", "put", "-", url);
        try (Running watch = Chalk.start("watch", ROOMS, url, "--format", "short")) {
            watch.awaitLine(line -> line.startsWith("ready"));
            Chalk.pipe("dev:hall prop:name 'Hall' .", "put", "-", url);
            watch.awaitLine(line -> line.contains("Hall"));

            assertThat(watch.terminate()).isEqualTo(new Finished(0, """
                    + ?room=dev:hall ?t=21
                    ready at version 1
                    - ?room=dev:hall ?t=21
                    + ?room=dev:hall ?t=21 ?name="Hall"
                    """, ""));
        }
    }

    @Test
    void securedSpaceKnowsCallersByCertificateAndOnlyTheClientUnseals() {
        Path ids = folder.resolve("ids");
        Chalk.run("id", "init", "--ca", ids.toString());
        Chalk.run("id", "issue", "node", "--steward", "--ca", ids.toString());
        Chalk.run("id", "issue", "alice", "--ca", ids.toString());
        String alice = "--id=" + ids.resolve("alice");
        try (Node secured = Node.start(
                NodeOptions.inFolder(folder.resolve("secured")).withIdentity(Identity.read(ids.resolve("node"))))) {
            String url = "--url=" + secured.url();
            String values = "SELECT ?n { dev:a prop:n ?n } ORDER BY ?n";
            Chalk.run("query", "INSERT DATA { dev:a prop:n 1 }", url, alice);
            Chalk.pipe("dev:a prop:n 2 .", "put", "-", url, alice, "--seal-for", "alice");

            assertThat(Chalk.run("query", values, url, alice).out()).isEqualTo("?n\n1\n");
            assertThat(Chalk.run("query", values, url, alice, "--unseal")).isEqualTo(new Finished(0, "?n\n1\n2\n", ""));

            String envelopes = "ASK { ?s chalk:envelope ?o }";
            assertThat(Chalk.run("query", "SELECT ?p { ?s ?p ?o }", url, alice).out())
                    .as("neither the envelope nor a certificate")
                    .isEqualTo("?p\nprop:n\n");
            assertThat(Chalk.run("query", "DELETE WHERE { ?s ?p ?o }", url, alice)
                            .out())
                    .endsWith("0 added, 1 removed\n");
            assertThat(Chalk.run("query", envelopes, url, alice).out()).isEqualTo("true\n");
            Chalk.run("query", "CLEAR ALL", url, alice);
            assertThat(Chalk.run("query", envelopes, url, alice).out()).isEqualTo("false\n");

            List<String> update = List.of(
                    secured.httpUrl() + "main/sparql",
                    "-s",
                    "--noproxy",
                    "*",
                    "-u",
                    "admin:",
                    "-w",
                    "%{http_code}",
                    "--cacert",
                    ids + "/ca.crt",
                    "-d",
                    "update=INSERT DATA { dev:a prop:n 3 }");
            assertThat(curl(update)).endsWith("401");
            assertThat(curl(update, "--cert", ids + "/alice.crt", "--key", ids + "/alice.key"))
                    .endsWith("200");
            assertThat(Chalk.run("get", "dev:a", "_", "3", url, alice).out()).isEqualTo("dev:a  prop:n  3  alice\n");
        }
    }

    private static String curl(List<String> usual, String... more) {
        return OutsideProgram.require("curl")
                .run("", Stream.concat(usual.stream(), Stream.of(more)).toArray(String[]::new))
                .out();
    }

    private static void assertRefused(String cause, String... arguments) {
        Finished refused = Chalk.run(
                Stream.concat(Stream.of(arguments), Stream.of(url("broken"))).toArray(String[]::new));

        assertThat(refused.err()).contains(cause).hasLineCount(1);
        assertThat(refused.status()).isEqualTo(2);
    }

    private static String url(String space) {
        return "--url=" + node.url(space);
    }
}
