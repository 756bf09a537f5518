package org.chalkspace.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.chalkspace.testing.Finished;
import org.chalkspace.testing.FreePorts;
import org.chalkspace.testing.Running;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ConsoleCommandTest {
    @TempDir
    static Path folder;

    private static Running node;
    private static String url;
    private static String httpUrl;

    @BeforeAll
    static void serve() {
        node = Chalk.start("serve", "--port=0", "--data=" + folder, "--space=kitchen");
        String[] ready = node.awaitLine(line -> line.startsWith("ready")).split(" ", -1);
        url = ready[1];
        httpUrl = ready[2];
    }

    @AfterAll
    static void stop() {
        node.close();
    }

    @Test
    void linkLeadsToThePortThatTheNodeChose() {
        Finished console = Chalk.run("console", "--url=" + url, "--as=bob", "--tag=family");

        assertThat(console.out()).startsWith(httpUrl + "#sign-in=").endsWith("&space=kitchen\n");
        assertThat(console.err()).contains("works once, within 5 minutes");
    }

    @Test
    void wrongAddressIsNamed() {
        String nowhere = "http://127.0.0.1:" + FreePorts.next() + "/";
        Finished away = Chalk.run("console", "--url=" + url, "--http=" + nowhere);
        Finished port = Chalk.run("console", "--url=" + url, "--http=8080");

        assertThat(away.status()).isEqualTo(Exit.UNKNOWN);
        assertThat(away.err()).contains("cannot reach the console at " + nowhere);
        assertThat(port.status()).isEqualTo(2);
        assertThat(port.err()).contains("8080 is not the HTTP URL of an open node");
    }
}
