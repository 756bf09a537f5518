package org.chalkspace.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.chalkspace.broker.Node;
import org.chalkspace.broker.NodeOptions;
import org.chalkspace.testing.Checkout;
import org.chalkspace.testing.Finished;
import org.chalkspace.testing.Thorough;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CheckCommandTest {
    private static final String MESSAGES = "ex:connect,ex:connect_ack,ex:data,ex:data_ack,ex:disconnect,ex:wait";
    private static final String HEATING = "i(Room, \"prop:heater\", true) :- \"prop:temp\"(Room, T), T < 18.";
    private static final String WINDOWS = "d(Room, \"prop:heater\", true) :- \"prop:window\"(Room, \"open\").";

    @TempDir
    Path folder;

    @Test
    @Thorough
    void compatibleProtocolFinishesOnRealKps() {
        Finished check = Chalk.run(
                "check",
                protocol("client.lp"),
                protocol("server.lp"),
                "--interface=" + MESSAGES,
                "--property=" + protocol("properties/leaving.lp"));
        Finished sim = Chalk.runApart("sim", protocol(""));

        assertThat(check.out()).contains("client and server are compatible.", "runs of up to 8 steps");
        assertThat(check.status()).isZero();
        assertThat(sim.out()).contains("Expectations: 6 met, 0 failed.");
    }

    @Test
    void declaredMessageThatNoSetMentionsGivesAWarning() {
        Finished check = Chalk.run(
                "check", protocol("client.lp"), protocol("server.lp"), "--interface=ex:connect,ex:conect", "--steps=0");

        assertThat(check.err().lines()).singleElement().asString().contains("no set mentions", "conect");
    }

    @Test
    void messageThatNobodyReceivesIsDrawnAndPlaced() {
        String[] check = {"check", protocol("client.lp"), protocol("waiting/server.lp"), "--interface", MESSAGES};

        Finished text = Chalk.run(check);

        assertThat(text.out()).startsWith("""
                client                server
                |-- ex:connect ------>|
                |<-- ex:connect_ack --|
                |-- ex:data --------->|
                |x-- ex:wait ---------|
                |<-- ex:data_ack -----|
                |-- ex:disconnect --->|

                norec: server sends ex:wait, and no other set receives it
                """).contains("server.lp:12: i(Server, \"ex:wait\", Client)");
        assertThat(text.status()).isEqualTo(Exit.NO);
        assertThat(with(check, "--format=facts").out())
                .contains("incompatible(\"server\",\"client\",\"ex:connect_ack\",\"ex:data\",\"ex:wait\").\n");
        assertThat(with(check, "--format=mermaid").out())
                .startsWith("sequenceDiagram")
                .contains("set2-xset1: ex:wait\n");
    }

    @Test
    void jsonHasABoardOnWhichBothRulesFire() throws IOException {
        String heating = file("heating.lp", HEATING);
        String windows = file("windows.lp", WINDOWS);

        JsonNode report = new ObjectMapper()
                .readTree(Chalk.run("check", heating, windows, "--format=json").out());

        assertThat(report.get("compatible").toString()).isEqualTo("false");
        assertThat(report.at("/findings/0/kind").asText()).isEqualTo("conflict");
        String board = file("board.ttl", report.at("/findings/0/witness").asText());
        assertThat(Chalk.run("solve", heating, windows, "--data", board).out()).contains("i(", "d(");
    }

    /** This one witness needs a plain message, the clock, memory, a change of the environment and a choice. */
    @Test
    @Thorough
    void savedWitnessReplaysOnRealKps() throws IOException {
        String heating = file("heating.lp", """
                hold("dev:room", "set:heat", true) :- "prop:temp"("dev:room", T), T < 18.
                hold("dev:room", "set:heat", true) :- held("dev:room", "set:heat", true), "prop:temp"("dev:room", T), T < 22.
                warm :- "prop:temp"("dev:room", T), T > 20, held("dev:room", "set:heat", true), T < 22.
                """);
        String saving =
                file("saving.lp", "1 { hold(\"dev:room\", \"set:heat\", (true; false)) } 1 :- warm, clock(_, 3, _).");
        Path saved = folder.resolve("saved");

        Finished check = Chalk.run("check", heating, saving, "--save", saved.toString());
        Finished sim = Chalk.runApart("sim", saved.resolve("1-conflict").toString());

        assertThat(check.out()).contains("the environment", "holds warm", "equally good");
        assertThat(sim.out()).contains("saving", "+ dev:room set:heat false", "0 failed.");
        assertThat(sim.status()).isZero();
        assertThat(Chalk.run("check", heating, saving, "--save", saved.toString())
                        .err())
                .contains("is in use");
    }

    @Test
    @Thorough
    void savedLoopGoesRoundTwice() throws IOException {
        Chalk.run(
                "check", file("heating.lp", HEATING), file("windows.lp", WINDOWS), "--save=" + folder.resolve("saved"));

        Finished sim = Chalk.runApart("sim", folder.resolve("saved/2-loop").toString());

        assertThat(sim.out()).contains("Step 4: windows", "Expectations: 6 met, 0 failed.");
    }

    @Test
    void searchThatRunsOutOfTimeIsNotCompatible() throws IOException {
        String[] check = {"check", file("heating.lp", HEATING), file("windows.lp", WINDOWS), "--time-limit=0.000001"};

        Finished text = Chalk.run(check);

        assertThat(text.out()).contains("the time ran out").doesNotContain("compatible");
        assertThat(text.status()).isEqualTo(Exit.UNKNOWN);
        assertThat(Chalk.run("check", check[1], check[2], "--steps=0").status()).isEqualTo(Exit.UNKNOWN);
        assertThat(with(check, "--format=json").out()).startsWith("{\"compatible\":null,");
    }

    @Test
    void publishingWarnsOfAClashAndPublishedSetsCanBeChecked() throws IOException {
        try (Node node = Node.start(NodeOptions.inFolder(folder.resolve("node")))) {
            String url = "--url=" + node.url();
            Chalk.pipe("prop:colour a owl:FunctionalProperty .", "put", "-", url);
            String red = file("red.lp", "hold(\"dev:lamp\", \"prop:colour\", \"red\").");
            String blue = file("blue.lp", "\nhold(\"dev:lamp\", \"prop:colour\", \"blue\").");

            Finished first = Chalk.run("rules", "publish", red, "--name=red", "--as=alice", url);
            Finished second = Chalk.run("rules", "publish", blue, "--name=blue", "--as=bob", url);
            Finished third = Chalk.run("rules", "publish", file("heating.lp", HEATING), "--name=heating", url);

            assertThat(first.err() + third.err()).isEmpty();
            assertThat(second.status()).isZero();
            assertThat(second.err()).contains("warning: conflict: alice/red holds", "blue.lp:2");
            assertThat(Chalk.run("check", "alice/red", blue, url).status()).isEqualTo(Exit.NO);
            assertThat(Chalk.run("check", "alice/red", "bob/green", url).err()).contains("no rule set bob/green");
        }
    }

    @Test
    void badInputIsRefusedWithItsCause() throws IOException {
        String[] check = {"check", file("heating.lp", HEATING), file("windows.lp", WINDOWS)};

        Map.of(
                        "rules/missing.lp",
                        "no such file",
                        check[1],
                        "heating is given twice",
                        "--interface=nope:x",
                        "does not name a predicate",
                        "--steps=-1",
                        "must be from 0",
                        "--property=" + file("p.lp", "after(a)."),
                        "no rule derives reachable/1",
                        "--property=" + file("q.lp", "nevr(a)."),
                        "derive none of never/1",
                        "--metarules=" + file("m.lp", ":- party(_)."),
                        "the metarules have no answer")
                .forEach((argument, cause) -> {
                    Finished refused = with(check, argument);
                    assertThat(refused.err()).contains(cause);
                    assertThat(refused.status()).isEqualTo(Exit.REFUSED);
                });
    }

    private static Finished with(String[] arguments, String more) {
        return Chalk.run(Stream.concat(Stream.of(arguments), Stream.of(more)).toArray(String[]::new));
    }

    private static String protocol(String name) {
        return Checkout.path("simulations/protocol/" + name).toString();
    }

    private String file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text).toString();
    }
}
