package org.chalkspace.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.chalkspace.broker.Node;
import org.chalkspace.broker.NodeOptions;
import org.chalkspace.kp.KnowledgeProcessor;
import org.chalkspace.protocol.Identity;
import org.chalkspace.protocol.SpaceUrl;
import org.chalkspace.testing.Checkout;
import org.chalkspace.testing.Finished;
import org.chalkspace.testing.OutsideProgram;
import org.chalkspace.testing.Running;
import org.chalkspace.testing.Thorough;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SecuredCommandsTest {
    private static final String TEAM = "http://example.org/team#";
    private static final Map<String, String> PAY = Map.of("alice", "52300417", "bob", "61700523", "carol", "57450631");
    private static final String TOTAL = "171451571";
    private static final String FORMER_PAY = "49900877";

    @TempDir
    static Path ids;

    @TempDir
    Path folder;

    private String url;

    @BeforeAll
    static void certify() {
        succeed(Chalk.run("id", "init", "--ca", ids.toString()));
        Stream.of("node", "payroll")
                .forEach(name -> succeed(Chalk.run("id", "issue", name, "--steward", "--ca", ids.toString())));
        Stream.of("alice", "bob", "carol", "dave")
                .forEach(name -> succeed(Chalk.run("id", "issue", name, "--ca", ids.toString())));
    }

    @Test
    @Thorough
    void teamLearnsItsTotalPay() {
        Finished sim = Chalk.runApart("sim", Checkout.path("simulations/team").toString());

        assertThat(sim.err()).isEmpty();
        assertThat(sim.out())
                .contains("carol sees exactly ex:team ex:totalPay 171450", "Expectations: 10 met, 0 failed.");
    }

    @Test
    void plaintextReachesOnlyContributorsAndNeverTheNode() throws IOException {
        Path data = folder.resolve("data");
        try (Running node = Chalk.start("serve", "--port=0", "--data=" + data, "--id=" + ids.resolve("node"));
                var tap = new Wiretap(ids, portOf(node.awaitLine(line -> line.startsWith("ready"))))) {
            url = tap.url();
            List<String> log = new CopyOnWriteArrayList<>();
            try (KnowledgeProcessor payroll = KnowledgeProcessor.ofFiles(
                            List.of(Checkout.path("simulations/team/payroll.lp")))
                    .log(log::add)
                    .start(SpaceUrl.parse(url), Identity.read(ids.resolve("payroll")))) {
                payroll.ready().join();
                pipe("dave", "<urn:ex:dave> <urn:ex:says> 98765432 .", "put");
                pipe("alice", pay("alice", FORMER_PAY), "put", "--seal-for", "payroll");
                assertThat(pipe("alice", pay("alice", FORMER_PAY), "del")).contains("1 removed");
                PAY.forEach((name, amount) -> pipe(name, pay(name, amount), "set", "--seal-for", "payroll"));
                await().atMost(Duration.ofMinutes(1))
                        .until(() -> as("bob", "get").contains(TOTAL));

                assertThat(as("bob", "get"))
                        .contains(PAY.get("bob"))
                        .doesNotContain(PAY.get("alice"), PAY.get("carol"));
                assertThat(as("bob", "why", TEAM + "team", TEAM + "totalPay", TOTAL))
                        .contains("contributors: alice, bob, carol", "payroll.lp")
                        .doesNotContain(PAY.get("alice"));
                assertThat(as(
                                "dave",
                                "get",
                                "--envelopes",
                                folder.resolve("saved").toString()))
                        .doesNotContain(TEAM);
                assertThat(Stream.of("alice", "bob", "carol", "dave", "node", "payroll")
                                .filter(name -> opensWithOpenssl(name).contains(TOTAL)))
                        .containsExactly("alice", "bob", "carol");

                String status = as("node", "status", "--format", "json") + as("node", "get", "--format", "json");
                for (String seen : List.of(tap.traffic(), contentsOf(data), status + log + node.out() + node.err())) {
                    assertThat(seen)
                            .contains("98765432")
                            .doesNotContain(PAY.values())
                            .doesNotContain(TOTAL, FORMER_PAY, TEAM + "alice");
                }
            }
        }
    }

    @Test
    void sharesAreCountedReleasedAndEndWithARevocation() throws IOException {
        succeed(Chalk.run("id", "issue", "erin", "--ca", ids.toString()));
        Path rules = Files.writeString(folder.resolve("vote.lp"), """
                threshold("prop:votes", 2).
                hold("dev:poll", "prop:votes", N) :- N = #count{S : "prop:vote"(S, _)}.
                """);
        try (Node node = Node.start(
                        NodeOptions.inFolder(folder.resolve("data")).withIdentity(Identity.read(ids.resolve("node"))));
                KnowledgeProcessor kp = KnowledgeProcessor.ofFiles(List.of(rules))
                        .log(line -> {})
                        .start(node.url(), Identity.read(ids.resolve("payroll")))) {
            url = node.url().toString();
            kp.ready().join();
            pipe("alice", "dev:a prop:vote 1 .", "put");
            pipe("erin", "dev:e prop:vote 1 .", "put");
            await().atMost(Duration.ofMinutes(1))
                    .until(() -> run("alice", "", "get").err().contains("1 share is missing"));

            assertThat(as("erin", "release", "--to", "alice")).isEqualTo("released 1 share to alice\n");
            assertThat(as("alice", "get", "_", "prop:votes")).containsPattern("dev:poll +prop:votes +2");
            assertThat(run("erin", "", "release", "--to", "nobody").err()).contains("no valid certificate of nobody");
            assertThat(run("erin", "", "get", "--as", "alice").err()).contains("from the certificate alone");
            assertThat(run("erin", "", "kp", rules.toString(), "--name", "erin").err())
                    .contains("needs a steward's");

            as("node", "id", "revoke", "erin", "--ca", ids.toString());
            Finished refused = run("erin", "", "get");
            assertThat(refused.err()).contains("erin has been revoked");
            assertThat(refused.status()).isEqualTo(Exit.REFUSED);
        }
    }

    @Test
    void openSpaceRefusesToSealAndLoadsNoCryptography() throws IOException {
        try (Node node = Node.start(NodeOptions.inFolder(folder))) {
            String open = "--url=" + node.url();
            Finished sealed = Chalk.pipe("dev:a prop:b 1 .", "put", "-", "--seal-for", "kp", open);
            assertThat(sealed.err()).contains("sealing needs a secured one");
            assertThat(Chalk.run("get", open).out()).isEmpty();

            String java =
                    Path.of(System.getProperty("java.home"), "bin", "java").toString();
            try (Running get = Running.start(
                    List.of(
                            java,
                            "-verbose:class",
                            "-XX:TieredStopAtLevel=1",
                            "-cp",
                            System.getProperty("java.class.path"),
                            Main.class.getName(),
                            "get",
                            open),
                    "")) {
                assertThat(get.awaitExit()
                                .out()
                                .lines()
                                .filter(line -> line.contains("org.bouncycastle") || line.contains(".GetCommand ")))
                        .singleElement()
                        .asString()
                        .contains("GetCommand");
            }
        }
    }

    private static String pay(String name, String amount) {
        return "<" + TEAM + name + "> <" + TEAM + "pay> " + amount + " .";
    }

    private static int portOf(String ready) {
        return URI.create(ready.split(" ", 3)[1]).getPort();
    }

    private String opensWithOpenssl(String name) {
        OutsideProgram openssl = OutsideProgram.require("openssl");
        return filesIn(folder.resolve("saved")).stream()
                .map(file -> openssl.run(
                                "",
                                "cms",
                                "-decrypt",
                                "-inform",
                                "DER",
                                "-in",
                                file.toString(),
                                "-inkey",
                                ids.resolve(name + ".key").toString())
                        .out())
                .collect(joining());
    }

    private static String contentsOf(Path data) throws IOException {
        var all = new StringBuilder();
        for (Path file : filesIn(data)) {
            all.append(Files.readString(file, ISO_8859_1).replace("\0", ""));
        }
        return all.toString();
    }

    private static List<Path> filesIn(Path top) {
        try (Stream<Path> files = Files.walk(top)) {
            return files.filter(Files::isRegularFile).toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private String as(String name, String... arguments) {
        return succeed(run(name, "", arguments));
    }

    private String pipe(String name, String turtle, String... arguments) {
        return succeed(run(
                name,
                turtle,
                Stream.concat(Stream.of(arguments), Stream.of("-")).toArray(String[]::new)));
    }

    private Finished run(String name, String input, String... arguments) {
        return Chalk.pipe(
                input,
                Stream.concat(Stream.of(arguments), Stream.of("--url=" + url, "--id=" + ids.resolve(name)))
                        .toArray(String[]::new));
    }

    private static String succeed(Finished command) {
        assertThat(command.status()).as(command.err()).isZero();
        return command.out();
    }
}
