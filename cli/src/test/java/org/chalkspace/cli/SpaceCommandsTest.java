package org.chalkspace.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.chalkspace.broker.Node;
import org.chalkspace.broker.NodeOptions;
import org.chalkspace.protocol.Client;
import org.chalkspace.protocol.Identity;
import org.chalkspace.protocol.Pattern;
import org.chalkspace.protocol.SpaceUrl;
import org.chalkspace.protocol.Term;
import org.chalkspace.protocol.Transaction;
import org.chalkspace.protocol.Triple;
import org.chalkspace.testing.Finished;
import org.chalkspace.testing.Running;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SpaceCommandsTest {
    private static final String EX = "@prefix ex: <http://example.org/> . ";

    @TempDir
    static Path folder;

    private static Node node;

    @BeforeAll
    static void start() {
        node = Node.start(NodeOptions.inFolder(folder.resolve("data"))
                .withSpaces("names", "formats", "broken", "watched", "copy"));
    }

    @AfterAll
    static void stop() {
        node.close();
    }

    @Test
    void tableHasShortNamesAndOwnersAndOnlyWhatTheCallerMayRead() {
        String url = url("names");
        Chalk.pipe(EX + "ex:lamp a ex:Lamp ; ex:watts 9 .", "put", "-", url, "--as", "alice");
        Chalk.pipe(EX + "ex:lamp a ex:Lamp ; ex:watts 40 .", "put", "-", url, "--as", "bob", "--allow", "family");

        assertThat(Chalk.pipe(EX + "ex:lamp ex:watts -5 .", "set", "-", url, "--as", "alice")
                        .out())
                .isEqualTo("version 3: 1 added, 1 removed\n");
        assertThat(Chalk.run("get", "ex:lamp", "_", "_", url, "--as", "carol", "--tag", "family")
                        .out())
                .isEqualTo("""
                ex:lamp  ex:watts  -5       alice
                ex:lamp  ex:watts  40       bob
                ex:lamp  rdf:type  ex:Lamp  alice, bob
                """);
        assertThat(Chalk.run("get", "_", "ex:watts", "_", url, "--as", "eve").out())
                .isEqualTo("ex:lamp  ex:watts  -5  alice\n");
        assertThat(Chalk.run("get", "_", "_", "-5", url).out()).hasLineCount(1);
        assertThat(Chalk.run("get", "_", "a", "ex:Nothing", url)).isEqualTo(new Finished(0, "", ""));
    }

    @ParameterizedTest
    @ValueSource(strings = {"nt", "ttl"})
    void whatGetPrintsDelDeletes(String format) {
        String url = url("formats");
        Chalk.pipe(
                EX + "ex:a ex:p [ ex:q 'two\\nlines', '021'^^xsd:int, 2.50, 'hei'@fi ], <http://example.org/a/b.> .",
                "put",
                "-",
                url);

        Finished deleted = Chalk.pipe(Chalk.run("get", "--format", format, url).out(), "del", "-", url);

        assertThat(deleted.out()).endsWith("0 added, 6 removed\n");
    }

    @Test
    void badInputIsOneLineAndChangesNothing() throws IOException {
        String url = url("broken");
        Path good = Files.writeString(folder.resolve("good.ttl"), EX + "ex:a ex:b 1 .");
        Path bad = Files.writeString(folder.resolve("bad.ttl"), EX + "ex:a ex:b 1 .\nex:a ex:b .");

        assertRefused(Chalk.run("put", good.toString(), bad.toString(), url), bad + ":2:11: ");
        assertRefused(Chalk.run("put", good.toString(), "--ttl", "soon", url), "number of seconds");
        assertRefused(Chalk.run("get", "nope:a", "_", "_", url), "the prefix nope: is not known");
        assertRefused(Chalk.run("status", url("boat")), "no such space");
        JsonNode status = new ObjectMapper()
                .readTree(Chalk.run("status", "--format", "json", url).out());
        assertThat(status.toString()).contains("\"version\":0", "\"leader\":\"n1\"", "\"kps\":[]");
    }

    @Test
    void watchFollowsWhatALinkCarries() {
        Chalk.pipe(EX + "ex:a ex:p 'old' ; ex:q 'private' .", "put", "-", url("watched"));
        try (Running link = Chalk.start("link", node.url("watched").toString(), "--facts", "ex:p", url("copy"));
                Running watch = Chalk.start("watch", "_", "_", "_", url("copy"))) {
            watch.awaitLine(line -> line.startsWith("ready"));
            link.awaitLine(line -> line.startsWith("ready"));

            Chalk.pipe(EX + "ex:a ex:p 'new' .", "set", "-", url("watched"));

            watch.awaitLine(line -> line.contains("new"));
            String start = " <http://example.org/a> <http://example.org/p> ";
            assertThat(watch.out().lines().filter(line -> !line.startsWith("ready")))
                    .containsExactly("+" + start + "\"old\" .", "-" + start + "\"old\" .", "+" + start + "\"new\" .");
            assertThat(Chalk.run("get", url("copy")).out()).contains("admin@watched");
            assertThat(link.terminate().status()).isZero();
        }
    }

    @Test
    void everyAcknowledgedWriteSurvivesKill() {
        String data = folder.resolve("killed").toString();
        Set<Triple> acknowledged = ConcurrentHashMap.newKeySet();
        try (Running first = Chalk.start("serve", "--data", data, "--port", "0");
                Client client = Client.connect(readyUrl(first), Identity.ADMIN)) {
            assertRefused(Chalk.run("serve", "--data", data, "--port", "0"), "in use by another node");
            for (int i = 0; i < 5000; i++) {
                var triple = new Triple(new Term.Iri("urn:x:a"), new Term.Iri("urn:x:n"), Term.Literal.of(i));
                var unused = client.submit(Transaction.builder().put(triple).build())
                        .thenRun(() -> acknowledged.add(triple));
            }
            await().atMost(Duration.ofMinutes(1))
                    .pollInterval(Duration.ofMillis(1))
                    .until(() -> acknowledged.size() > 500);
            first.kill();
            assertThat(Chalk.run("status", "--url", client.url().toString()).status())
                    .isEqualTo(3);
        }

        try (Running second = Chalk.start("serve", "--data", data, "--port", "0");
                Client client = Client.connect(readyUrl(second), Identity.ADMIN)) {
            assertThat(Set.copyOf(acknowledged))
                    .allMatch(client.read(Pattern.ANY).triples()::contains);
            assertThat(second.terminate())
                    .extracting(Finished::status, Finished::err)
                    .containsExactly(0, "");
        }
    }

    private static SpaceUrl readyUrl(Running serve) {
        return SpaceUrl.parse(serve.awaitLine(line -> line.startsWith("ready ")).split(" ", -1)[1]);
    }

    private static String url(String space) {
        return "--url=" + node.url(space);
    }

    private static void assertRefused(Finished result, String cause) {
        assertThat(result.status()).isEqualTo(2);
        assertThat(result.err()).hasLineCount(1).contains(cause);
    }
}
