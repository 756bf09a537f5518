package org.chalkspace.console;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.function.IntConsumer;
import org.chalkspace.broker.Node;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Prints the figures of docs/console.md. It runs only when it is named. CPU time depends little on other load. */
class BoardMeasurement {
    private static final int TRIPLES = 100_000;
    private static final int FRAMES = 100;
    private static final int REQUESTS = 20;
    private static final String SCROLL = """
            const [frames, pixels] = arguments;
            const list = document.querySelector('.long-list');
            return (async () => {
              for (let frame = 0; frame < frames; frame++) {
                list.scrollTop += pixels;
                await new Promise(requestAnimationFrame);
              }
              return list.scrollTop;
            })();""";

    @Test
    @Timeout(value = 10, unit = TimeUnit.MINUTES)
    void measure(@TempDir Path folder) {
        try (Node node = Node.start(Stage.withConsole(folder, 1));
                Stage stage = new Stage(node, "s0", folder);
                Browser browser = new Browser()) {
            stage.putLamps(TRIPLES);
            Visitor visitor = Visitor.named("alice", node);
            onNode("first look", 1, round -> visitor.ask(stage, "board"));
            onNode("warm-up", REQUESTS, round -> visitor.ask(stage, "board", "search", "lamp" + round));
            onNode("page", REQUESTS, round -> visitor.ask(stage, "board", "from", String.valueOf(3000 * round)));
            onNode("search", REQUESTS, round -> visitor.ask(stage, "board", "search", "lamp" + round));
            onNode("page after a commit", REQUESTS, round -> {
                stage.put("alice", "dev:lamp" + round + " prop:broken true .");
                visitor.ask(stage, "board");
            });
            onNode("page by age", REQUESTS, round -> visitor.ask(stage, "board", "order", "newest"));

            browser.resize(1280, 800);
            browser.open(node.httpUrl() + "#/s0/board");
            browser.awaitText(".long-list .row", "dev:lamp0");
            browser.profile();
            inPage("frame at 2,400 px/s", browser, 40);
            inPage("frame that replaces every row", browser, 10_000);
            assertThat(browser.errors()).isEmpty();
        }
    }

    private static void onNode(String name, int rounds, IntConsumer request) {
        double before = viewMillis();
        for (int round = 0; round < rounds; round++) {
            request.accept(round);
        }
        System.out.printf("node, %s: %.1f ms%n", name, (viewMillis() - before) / rounds);
    }

    private static double viewMillis() {
        return Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> thread.getName().equals("chalk-views"))
                .mapToDouble(thread -> ManagementFactory.getThreadMXBean().getThreadCpuTime(thread.getId()) / 1e6)
                .sum();
    }

    private static void inPage(String name, Browser browser, int pixels) {
        double before = browser.busyMillis();
        Number reached = (Number) browser.run(SCROLL, FRAMES, pixels);
        System.out.printf("page, %s: %.1f ms%n", name, (browser.busyMillis() - before) / FRAMES);
        assertThat(reached.longValue()).isGreaterThanOrEqualTo((long) FRAMES * pixels);
    }
}
