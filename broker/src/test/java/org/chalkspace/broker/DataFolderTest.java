package org.chalkspace.broker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.chalkspace.broker.Boards.putMany;
import static org.chalkspace.broker.Boards.set;
import static org.chalkspace.broker.Boards.soon;
import static org.chalkspace.broker.Boards.triple;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.chalkspace.protocol.Client;
import org.chalkspace.protocol.Identity;
import org.chalkspace.protocol.Pattern;
import org.chalkspace.protocol.RefusedException;
import org.chalkspace.protocol.Snapshot;
import org.chalkspace.protocol.UnreachableException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

class DataFolderTest {
    @RegisterExtension
    final TestNode space = new TestNode(options -> options.withSpaces("home").withLimit("log-file", "64k"));

    @Test
    void snapshotsShortenTheLogAndARestartLosesNothing() throws IOException {
        Client client = space.admin();
        client.commit(putMany("p", 40_000));
        Path first = files("log_0-").get(0);
        var counter = new AtomicLong();

        soon().until(() ->
                client.commit(set(triple("c", "n", counter.incrementAndGet()))) != null && !Files.exists(first));
        Snapshot before = client.read(Pattern.ANY);
        space.restart();

        assertThat(client.read(Pattern.ANY)).isEqualTo(before);
    }

    @Test
    void damagedSnapshotIsReportedAndNotServed() throws IOException {
        space.admin().commit(putMany("p", 5000));
        space.stop();
        Path snapshot = Collections.min(files("snapshot."));
        byte[] bytes = Files.readAllBytes(snapshot);
        bytes[bytes.length / 2] ^= 1;
        Files.write(snapshot, bytes);

        assertThatThrownBy(space::restart)
                .isInstanceOf(RefusedException.class)
                .hasMessageContainingAll(snapshot.toString(), "damaged");
    }

    @Test
    void folderRemembersItsSpaces() {
        space.stop();
        try (Node node = Node.start(NodeOptions.inFolder(space.folder()).withSpaces("car"))) {
            assertThat(node.spaces()).containsExactly("car", "home");
        }
    }

    @Test
    void lockedFolderTakenPortAndOpenAddressEachGetOneLine(@TempDir Path other) {
        int port = space.node().port();
        NodeOptions options = NodeOptions.inFolder(other);

        assertThatThrownBy(() -> Node.start(NodeOptions.inFolder(space.folder())))
                .hasMessageContaining("in use by another node");
        assertThatThrownBy(() -> Node.start(options.withPort(port)))
                .hasMessageContaining("port " + port + ": address already in use");
        assertThatThrownBy(() -> Node.start(options.withBindAddress("0.0.0.0"))).hasMessageContaining("loopback alone");
        try (Node node = Node.start(options.withHttpPortIfFree(port))) {
            assertThat(node.httpUrl().getPort()).isNotEqualTo(port);
        }
    }

    @Test
    void writeFailsAsUnknownOnceTheNodeHasBeenAwayTooLong() {
        try (Client client = Client.connect(space.node().url(), Identity.ADMIN, Duration.ofMillis(100))) {
            space.stop();

            assertThatThrownBy(() -> client.commit(putMany("p", 1)))
                    .isInstanceOf(UnreachableException.class)
                    .hasMessageContaining("unknown");
        }
    }

    private List<Path> files(String start) throws IOException {
        try (Stream<Path> files = Files.walk(space.folder())) {
            return files.filter(file -> file.getFileName().toString().startsWith(start))
                    .toList();
        }
    }
}
