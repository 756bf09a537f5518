package org.chalkspace.broker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.chalkspace.broker.Boards.all;
import static org.chalkspace.broker.Boards.put;
import static org.chalkspace.broker.Boards.putMany;
import static org.chalkspace.broker.Boards.set;
import static org.chalkspace.broker.Boards.soon;
import static org.chalkspace.broker.Boards.triple;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chalkspace.protocol.Client;
import org.chalkspace.protocol.RefusedException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DiskTest {
    /** Where the first record's length is. */
    private static final int FIRST_RECORD = 8;

    @RegisterExtension
    final TestNode space = new TestNode(options -> options.withLimit("log-file", "64k"));

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void tornLastRecordIsDroppedAndTheRestIsServed(boolean zerosFollow) throws IOException {
        Client client = space.admin();
        client.commit(put(triple("a", "n", 1)));
        client.commit(putMany("p", 10));
        space.stop();
        Path log = files("log_inprogress").get(0);
        byte[] whole = Files.readAllBytes(log);
        byte[] torn = Arrays.copyOf(whole, whole.length - 50);
        Files.write(log, zerosFollow ? Arrays.copyOf(torn, whole.length + 1000) : torn);

        space.restart();
        client.commit(put(triple("a", "n", 2)));
        space.restart();

        assertThat(all(client)).containsExactlyInAnyOrder(triple("a", "n", 1), triple("a", "n", 2));
    }

    @Test
    void damageBeforeTheLastRecordIsReportedAndLeftAsItIs() throws IOException {
        Client client = space.admin();
        client.commit(put(triple("a", "n", 1)));
        client.commit(putMany("p", 100));
        space.stop();
        Path log = files("log_inprogress").get(0);
        byte[] whole = Files.readAllBytes(log);

        // The second makes a length reach past the end of the file, as a tear would.
        for (int at : List.of(0, FIRST_RECORD, FIRST_RECORD + 1, 100)) {
            byte[] damaged = whole.clone();
            damaged[at] ^= (byte) 0x80;
            Files.write(log, damaged);

            assertThatThrownBy(space::restart)
                    .isInstanceOf(RefusedException.class)
                    .hasMessageContainingAll(log.toString(), "is damaged at byte");
            assertThat(log).hasBinaryContent(damaged);
        }
    }

    @Test
    void folderThatHasLostItsSnapshotIsNotServed() throws IOException {
        Client client = space.admin();
        soon().ignoreException(UncheckedIOException.class).until(() -> {
            IntStream.range(0, 500)
                    .mapToObj(i -> client.submit(set(triple("a".repeat(200) + i % 10, "n", i))))
                    .toList()
                    .forEach(outcome -> outcome.join());
            return files("log_0-").isEmpty() && !files("snapshot.").isEmpty();
        });
        space.stop();
        for (Path snapshot : files("snapshot.")) {
            Files.delete(snapshot);
        }

        assertThatThrownBy(space::restart).isInstanceOf(RefusedException.class).hasMessageContaining("is missing");
    }

    private List<Path> files(String start) throws IOException {
        try (Stream<Path> files = Files.walk(space.folder())) {
            return files.filter(file -> file.getFileName().toString().startsWith(start))
                    .toList();
        }
    }
}
