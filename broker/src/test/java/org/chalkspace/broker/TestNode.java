package org.chalkspace.broker;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.UnaryOperator;
import org.apache.ratis.util.FileUtils;
import org.chalkspace.protocol.Client;
import org.chalkspace.protocol.Identity;
import org.chalkspace.protocol.Party;
import org.chalkspace.protocol.SpaceUrl;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** A real node for each test, on a clock that the test can move, and the clients that the test makes. */
final class TestNode implements BeforeEachCallback, AfterEachCallback {
    private final Deque<AutoCloseable> opened = new ArrayDeque<>();
    private final AtomicLong skippedMillis = new AtomicLong();
    private final UnaryOperator<NodeOptions> adjust;
    private Path folder;
    private Node node;

    TestNode() {
        this(UnaryOperator.identity());
    }

    TestNode(UnaryOperator<NodeOptions> adjust) {
        this.adjust = adjust;
    }

    @Override
    public void beforeEach(ExtensionContext context) throws IOException {
        folder = Files.createTempDirectory("chalk-node");
        node = Node.start(options());
    }

    @Override
    public void afterEach(ExtensionContext context) throws Exception {
        while (!opened.isEmpty()) {
            opened.pop().close();
        }
        node.close();
        FileUtils.deleteFully(folder);
    }

    Node node() {
        return node;
    }

    Path folder() {
        return folder;
    }

    void stop() {
        node.close();
    }

    /** Starts it again on the same port. */
    void restart() {
        node.close();
        node = Node.start(options().withPort(node.port()));
    }

    void wipe() throws IOException {
        node.close();
        FileUtils.deleteFully(folder);
        restart();
    }

    void skip(Duration time) {
        skippedMillis.addAndGet(time.toMillis());
    }

    Client admin() {
        return connect(node.url(), Identity.ADMIN);
    }

    Client member(String name, String... tags) {
        return connect(node.url(), Identity.member(Party.of(name, tags)));
    }

    Client steward(String name) {
        return connect(node.url(), Identity.steward(Party.of(name)));
    }

    Client connect(SpaceUrl url, Identity identity) {
        return closeLater(Client.connect(url, identity, Duration.ofMinutes(1)));
    }

    <T extends AutoCloseable> T closeLater(T resource) {
        opened.push(resource);
        return resource;
    }

    private NodeOptions options() {
        return adjust.apply(
                NodeOptions.inFolder(folder).withClock(() -> Instant.now().plusMillis(skippedMillis.get())));
    }
}
