package org.chalkspace.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.chalkspace.broker.Node;
import org.chalkspace.broker.NodeOptions;
import org.chalkspace.console.Console;
import org.chalkspace.testing.Finished;
import org.chalkspace.testing.FreePorts;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ConsoleCommandTest {
    @TempDir
    static Path folder;

    private static Node node;

    @BeforeAll
    static void serve() {
        node = Node.start(NodeOptions.inFolder(folder).withSpaces("küche").withRoutes(new Console()));
    }

    @AfterAll
    static void stop() {
        node.close();
    }

    @Test
    void linkLeadsToThePortThatTheNodeChose() {
        Finished console = Chalk.run("console", "--url=" + node.url(), "--as=bob", "--tag=family");

        assertThat(console.out()).startsWith(node.httpUrl() + "#sign-in=").endsWith("&space=k%C3%BCche\n");
        assertThat(console.err()).contains("works once, within 5 minutes");
    }

    @Test
    void wrongAddressIsNamed() {
        String nowhere = "http://127.0.0.1:" + FreePorts.next() + "/";
        Finished away = Chalk.run("console", "--url=" + node.url(), "--http=" + nowhere);
        Finished port = Chalk.run("console", "--url=" + node.url(), "--http=8080");

        assertThat(away.status()).isEqualTo(Exit.UNKNOWN);
        assertThat(away.err()).contains("cannot reach the console at " + nowhere);
        assertThat(port.status()).isEqualTo(2);
        assertThat(port.err()).contains("8080 is not the HTTP URL of an open node");
    }
}
