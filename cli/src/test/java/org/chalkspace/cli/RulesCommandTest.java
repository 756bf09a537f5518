package org.chalkspace.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import org.chalkspace.broker.Node;
import org.chalkspace.broker.NodeOptions;
import org.chalkspace.testing.Finished;
import org.chalkspace.testing.Running;
import org.chalkspace.testing.Thorough;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RulesCommandTest {
    private static final String CLIMATE = "hold(Seat,\"set:heat\",%d) :- \"prop:cold\"(Seat,true).\n";

    @Test
    @Thorough
    void rulesPublishedAtHomeRunInTheCarUntilTheyAreWithdrawn(@TempDir Path folder) throws IOException {
        try (Node homeNode =
                        Node.start(NodeOptions.inFolder(folder.resolve("home")).withSpaces("home"));
                Node carNode =
                        Node.start(NodeOptions.inFolder(folder.resolve("car")).withSpaces("car"))) {
            String home = homeNode.url("home").toString();
            String car = carNode.url("car").toString();
            try (Running link = Chalk.start("link", home, "--rules", "--url", car);
                    Running kp = Chalk.start("kp", "--rules", "alice@home/climate", "--name", "seats", "--url", car)) {
                Chalk.pipe("dev:seat prop:cold true .", "put", "-", "--url", car);
                assertThat(publish(2, home).out()).matches("published alice/climate [0-9a-f]{12}\n");
                awaitHeat(car, "\"2\"");
                assertThat(Chalk.run("rules", "list", "--url", car).out()).contains("\nalice@home/climate  ");
                assertThat(Chalk.run("rules", "show", "alice@home/climate", "--url", car)
                                .out())
                        .startsWith("% alice@home/climate sha256:")
                        .endsWith("\n" + CLIMATE.replace("%d", "2"));

                publish(3, home);
                awaitHeat(car, "\"3\"");

                assertThat(Chalk.run("rules", "withdraw", "alice/climate", "--as", "alice", "--url", home))
                        .isEqualTo(new Finished(0, "withdrew alice/climate\n", ""));
                await().atMost(Duration.ofMinutes(1)).until(() -> heat(car).isEmpty());
                assertThat(Chalk.run("rules", "show", "alice@home/climate", "--url", car)
                                .status())
                        .isEqualTo(2);
                assertThat(kp.terminate().status()).isZero();
                assertThat(link.terminate().status()).isZero();
            }
        }
    }

    private static Finished publish(int level, String url) {
        String rules = CLIMATE.replace("%d", Integer.toString(level));
        return Chalk.pipe(rules, "rules", "publish", "-", "--name", "climate", "--as", "alice", "--url", url);
    }

    private static void awaitHeat(String url, String level) {
        await().atMost(Duration.ofMinutes(1))
                .untilAsserted(() ->
                        assertThat(heat(url).lines()).singleElement().asString().contains(level));
    }

    private static String heat(String url) {
        return Chalk.run("get", "_", "set:heat", "_", "--format", "nt", "--url", url)
                .out();
    }
}
