package org.chalkspace.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.chalkspace.testing.Finished;
import org.chalkspace.testing.Running;
import org.chalkspace.testing.Thorough;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class KpCommandTest {
    private static final Duration PATIENCE = Duration.ofMinutes(1);

    @TempDir
    Path folder;

    private String rules;

    @BeforeEach
    void writeRules() throws IOException {
        rules = Files.writeString(
                        folder.resolve("copy.lp"),
                        "hold(Device, \"set:level\", Level) :- \"prop:level\"(Device, Level).")
                .toString();
    }

    @Test
    void afterTheNodeIsKilledItsWritesAreThereAndTheKpCarriesOn() {
        String data = folder.resolve("data").toString();
        try (Running node = Chalk.start("serve", "--data", data, "--port", "0")) {
            String url = awaitUrl(node);
            try (Running kp = Chalk.start("kp", rules, "--name", "copy", "--url", url)) {
                kp.awaitLine(line -> line.startsWith("ready"));
                put(url, "dev:a prop:level 1 .");
                node.kill();

                String port = String.valueOf(URI.create(url).getPort());
                try (Running again = Chalk.start("serve", "--data", data, "--port", port, "--http", "0")) {
                    awaitUrl(again);
                    put(url, "dev:b prop:level 2 .");
                    awaitLevels(url, 2);
                    assertThat(kp.terminate().status()).isZero();
                }
            }
        }
    }

    @Test
    @Thorough
    void upRunsAFolderAndItsChildrenEndWhenItIsKilled() throws IOException {
        Files.writeString(folder.resolve("first.ttl"), "dev:a prop:level 1 .");
        try (Running up = Chalk.start("up", folder.toString(), "--port", "0")) {
            awaitLevels(awaitUrl(up), 1);
            ProcessHandle parent = ProcessHandle.of(up.pid()).orElseThrow();
            List<ProcessHandle> children = parent.children().toList();
            assertThat(children).hasSize(2);

            parent.destroyForcibly();

            // An orphan that nobody has reaped still counts as alive, but has no command any more.
            await().atMost(PATIENCE)
                    .until(() -> children.stream()
                            .allMatch(child -> child.info().command().isEmpty()));
        }
    }

    @Test
    void upSaysInOneLineThatItsPortIsTaken() throws IOException {
        try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            String port = String.valueOf(taken.getLocalPort());

            assertFails(Chalk.run("up", folder.toString(), "--port", port, "--http", "0"), Exit.REFUSED, port);
        }
    }

    @Test
    void mistakesAreRefusedInOneLine() throws IOException {
        assertFails(Chalk.run("kp", "--name", "x"), Exit.REFUSED, "name either rule files");
        assertFails(Chalk.run("kp", "rules/missing.lp", "--name", "x"), Exit.REFUSED, "no such file");
        assertFails(Chalk.run("kp", rules, "--name", "x", "--zone", "Mars"), Exit.REFUSED, "Mars is not a time zone");
        assertFails(Chalk.run("kp", rules, "--name", "x", "--lease", "0"), Exit.REFUSED, "a lease must last");
        assertFails(Chalk.run("kp", rules, "--name", "x", "--url", unservedUrl()), Exit.UNKNOWN, "cannot reach");
    }

    private static String unservedUrl() throws IOException {
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return "mqtt://127.0.0.1:" + free.getLocalPort() + "/main";
        }
    }

    private static void assertFails(Finished command, int status, String cause) {
        assertThat(command.err()).contains(cause).hasLineCount(1);
        assertThat(command.status()).isEqualTo(status);
    }

    private static String awaitUrl(Running process) {
        return process.awaitLine(line -> line.startsWith("ready")).split(" ", -1)[1];
    }

    private static void put(String url, String turtle) {
        assertThat(Chalk.pipe(turtle, "put", "-", "--url", url).status()).isZero();
    }

    private static void awaitLevels(String url, int count) {
        await().atMost(PATIENCE)
                .untilAsserted(() -> assertThat(Chalk.run("get", "_", "set:level", "_", "--format", "nt", "--url", url)
                                .out())
                        .hasLineCount(count));
    }
}
