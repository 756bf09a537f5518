package org.chalkspace.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.chalkspace.broker.Node;
import org.chalkspace.broker.NodeOptions;
import org.chalkspace.kp.KnowledgeProcessor;
import org.chalkspace.protocol.Identity;
import org.chalkspace.protocol.Party;
import org.chalkspace.testing.Finished;
import org.chalkspace.testing.OutsideProgram;
import org.chalkspace.testing.Running;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ProvenanceCommandsTest {
    private static final String RULES = """
            hold(S, "prop:copy", V) :- "prop:says"(S, V).
            i(S, "prop:once", V) :- "prop:says"(S, V).
            hold("dev:all", "prop:top", Top) :- Top = #max { V : "prop:says"(_, V) }, Top != #inf.
            hold("dev:all", "prop:heard", true) :- "prop:says"(_, _).
            """;

    @TempDir
    Path folder;

    private Node node;
    private final List<AutoCloseable> started = new ArrayList<>();

    @BeforeEach
    void startNode() {
        node = Node.start(NodeOptions.inFolder(folder.resolve("data")).withSpaces("home", "car"));
    }

    @AfterEach
    void stop() throws Exception {
        for (AutoCloseable each : started) {
            each.close();
        }
        node.close();
    }

    private String chalk(String space, String input, String... arguments) {
        List<String> all = new ArrayList<>(List.of(arguments));
        all.add("--url=" + node.url(space));
        Finished finished = Chalk.pipe(input, all.toArray(String[]::new));
        assertThat(finished.status()).as(finished.err()).isZero();
        return finished.out() + finished.err();
    }

    private Running keep(Running running) {
        started.add(running);
        return running;
    }

    private void startKp(String space, String name, String rules) throws IOException {
        KnowledgeProcessor kp = KnowledgeProcessor.ofFiles(
                        List.of(Files.writeString(folder.resolve(name + ".lp"), rules)))
                .start(node.url(space), Identity.steward(Party.of(name)));
        started.add(kp);
        kp.ready().join();
    }

    private void awaitOutput(String space, String wanted, String... arguments) {
        await().atMost(Duration.ofMinutes(1))
                .pollInSameThread()
                .until(() -> chalk(space, "", arguments).contains(wanted));
    }

    private JsonNode why(String space, String... triple) throws IOException {
        return new ObjectMapper().readTree(chalk(space, "", "why", triple[0], triple[1], triple[2], "--format=json"));
    }

    @Test
    void whyGivesTheContractsJsonAndEscapesTextForGraphviz() throws IOException {
        startKp("home", "kp", RULES);
        chalk("home", "dev:a prop:says 'x\"];\\n' .", "put", "-", "--as=alice");
        awaitOutput("home", "true", "get", "_", "prop:heard", "_");

        JsonNode json = why("home", "dev:all", "prop:heard", "true");

        assertThat(json.get("owners")).hasToString("[\"kp\"]");
        assertThat(json.get("contributors")).hasToString("[\"alice\"]");
        assertThat(json.at("/derivations/0/rule").asText()).startsWith("hold(\"dev:all\", \"prop:heard\"");
        assertThat(json.at("/derivations/0/sources/0/owner").asText()).isEqualTo("alice");
        assertThat(json.at("/derivations/0/sources/0/triple").asText()).startsWith("<urn:chalkspace:dev:a> ");
        assertThat(chalk("home", "", "why", "_", "prop:heard", "_", "--format=dot")
                        .lines()
                        .filter(line -> line.contains("label")))
                .hasSize(4)
                .allMatch(line -> line.matches("  n\\d \\[label=\"([^\"\\\\]|\\\\.)*\"];"));
        assertThat(why("home", "dev:b", "prop:copy", "1")
                        .at("/closest/0/failed")
                        .asText())
                .isEqualTo("\"prop:says\"(S,V)");
    }

    @Test
    void memberSeesNothingOfARestrictedFactOrOfWhatRestsOnItAlone() throws IOException {
        startKp("home", "first", RULES);
        startKp("home", "second", "hold(S, \"prop:again\", V) :- \"prop:copy\"(S, V).");
        String url = "--url=" + node.url("home");
        Running watch = keep(Chalk.start("watch", "_", "_", "_", "--format=json", "--as=eve", "--tag=guest", url));
        keep(Chalk.start("link", node.url("home").toString(), "--url=" + node.url("car")));
        Running topics = keep(OutsideProgram.require("mosquitto_sub")
                .start("-p", node.url("home").nodes().get(0).replaceAll(".*:", ""), "-u", "eve", "-t", "chalk/#"));
        await().atMost(Duration.ofMinutes(1)).until(() -> {
            chalk("home", "dev:ping prop:at " + System.nanoTime() + " .", "set", "-");
            return topics.out().contains("ping") && watch.out().contains("ping");
        });

        var random = new Random(5);
        StringBuilder seen = new StringBuilder();
        List<String> readable = new ArrayList<>();
        for (int round = 0; round < 24; round++) {
            String allow =
                    List.of("bob", "staff", "eve", "guest", "bob,staff", "").get(random.nextInt(6));
            boolean hidden = allow.contains("bob") || allow.contains("staff");
            String word = (hidden ? "secret" : "plain") + round;
            String triple = "dev:" + word + " prop:says '" + word + "' .";
            String owner = "--as=" + (hidden ? "secretive" : "open") + random.nextInt(2);
            chalk(
                    "home",
                    triple,
                    allow.isEmpty()
                            ? new String[] {"put", "-", owner}
                            : new String[] {"put", "-", owner, "--allow=" + allow});
            awaitOutput("car", word, "get", "dev:" + word, "prop:again", "_");
            for (String space : List.of("home", "car")) {
                for (String command : List.of(
                        "get _ _ _ --format=json",
                        "why _ prop:heard _",
                        "why _ prop:top _ --format=json",
                        "why _ prop:again _",
                        "status --format=json",
                        "rules list")) {
                    seen.append(chalk(space, "", (command + " --as=eve --tag=guest").split(" ")));
                }
            }
            if (!hidden) {
                readable.add(word);
            }
            if (random.nextInt(3) == 0) {
                chalk("home", triple, "del", "-", owner);
            }
        }
        chalk("home", "dev:last prop:at 1 .", "put", "-");
        watch.awaitLine(line -> line.contains("dev:last"));
        topics.awaitLine(line -> line.contains("dev:last"));

        assertThat(seen + watch.out() + topics.out()).doesNotContain("secret");
        assertThat(seen).contains(readable);
        assertThat(chalk("home", "", "get", "_", "prop:once", "_", "--as=bob")).contains("secret");
    }

    @Test
    void termsPublishedInOneSpaceAreHonouredInAnother() throws IOException {
        chalk(
                "car",
                ":- uses(Person, \"dev:speaker\"), \"prop:young\"(Person, true).",
                "rules",
                "publish",
                "-",
                "--name=terms",
                "--as=maker");
        chalk("car", "dev:speaker prop:quality 9 .", "put", "-", "--as=maker");
        chalk(
                "home",
                "dev:phone prop:quality 1 . dev:ann prop:young false . dev:tim prop:young true .",
                "put",
                "-",
                "--as=ann");
        Path rules = Files.writeString(folder.resolve("audio.lp"), """
                1 { uses(Person, Device) : "prop:quality"(Device, _) } 1 :- "prop:young"(Person, _).
                :~ uses(Person, Device), "prop:quality"(Device, Quality). [-Quality, Person]
                hold(Person, "prop:uses", Device) :- uses(Person, Device).
                """);
        Path policy = Files.writeString(folder.resolve("policy.lp"), """
                import(Set) :- ruleset(Set, "maker@car").
                may_read(Set, "uses") :- import(Set).
                may_constrain(Set) :- import(Set).
                """);
        String home = "--url=" + node.url("home");
        keep(Chalk.start("link", node.url("car").toString(), home)).awaitLine(line -> line.startsWith("ready"));
        keep(Chalk.start("kp", rules.toString(), "--name=audio", "--policy=" + policy, home));

        awaitOutput("home", "dev:speaker", "get", "dev:ann", "prop:uses", "_");

        assertThat(chalk("home", "", "get", "dev:tim", "prop:uses", "_")).contains("dev:phone");
        assertThat(why("home", "dev:ann", "prop:uses", "dev:speaker").get("contributors"))
                .hasToString("[\"ann\",\"maker@car\"]");
    }
}
