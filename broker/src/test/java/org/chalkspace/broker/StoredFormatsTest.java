package org.chalkspace.broker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.chalkspace.broker.Boards.all;
import static org.chalkspace.broker.Boards.put;
import static org.chalkspace.broker.Boards.triple;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.chalkspace.protocol.Assertion;
import org.chalkspace.protocol.Client;
import org.chalkspace.protocol.Detail;
import org.chalkspace.protocol.Identity;
import org.chalkspace.protocol.Outcome;
import org.chalkspace.protocol.Party;
import org.chalkspace.protocol.Pattern;
import org.chalkspace.protocol.Snapshot;
import org.chalkspace.protocol.Triple;
import org.chalkspace.testing.Checkout;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The files under {@code src/test/data} are never made again: every later version must open them as they are. The keys
 * among them guard nothing else, and their certificates last until 2053.
 */
class StoredFormatsTest {
    private static final String SECURED = "format-1-secured";

    @TempDir
    Path folder;

    @Test
    void openFolderOfFormatOneOpens() throws IOException {
        try (Node node = Node.start(NodeOptions.inFolder(copyOf("format-1")));
                Client client = Client.connect(node.url(), Identity.ADMIN)) {
            List<Assertion> board = everything(client).assertions();

            assertThat(node.spaces()).containsExactly("home");
            assertThat(board)
                    .filteredOn(each -> each.owner().name().equals("bulk"))
                    .hasSize(1000);
            assertThat(board)
                    .filteredOn(each -> each.triple().equals(triple("lamp", "watts", 9)))
                    .singleElement()
                    .satisfies(each -> assertThat(each.allow()).containsExactly("bob"))
                    .satisfies(each -> assertThat(each.owner().tags()).containsExactly("family"));
            assertThat(board)
                    .filteredOn(each -> each.triple().equals(triple("lamp", "twice", 18)))
                    .singleElement()
                    .satisfies(each -> assertThat(each.lineage().contributors()).containsExactly("alice"));
            assertThat(client.prefixes().namespaces()).containsEntry("ex", Boards.EX);
        }
    }

    /** Alice's part is in its snapshot. Bob's pay, the totals, his share and an expiry are in the log after it. */
    @Test
    void securedFolderOfFormatOneOpens() throws IOException {
        assertHoldsTheTeam(copyOf(SECURED + "/data"));
    }

    @Test
    void backupOfFormatOneIsRestored() throws IOException {
        Backup.read(fixture(SECURED + "/team.backup")).restore(folder);

        assertHoldsTheTeam(folder);
    }

    /** A client leaves out whatever fails its signature, so this checks those too. */
    private static void assertHoldsTheTeam(Path data) {
        try (Node node = Node.start(NodeOptions.inFolder(data).withIdentity(holder("node")));
                Client alice = Client.connect(node.url(), holder("alice"));
                Client eve = Client.connect(node.url(), holder("eve"))) {
            Snapshot board = everything(alice);

            assertThat(board.assertions())
                    .extracting(Assertion::triple, Assertion::owner, Assertion::isSealed, Assertion::held)
                    .containsExactlyInAnyOrder(
                            tuple(triple("hall", "size", 12), Party.of("alice", "family"), false, false),
                            tuple(triple("lamp", "watts", 9), Party.of("alice", "family"), false, false),
                            tuple(triple("alice", "pay", 50), Party.of("alice", "family"), true, false),
                            tuple(triple("milk", "litres", 1), Party.of("bob"), false, false),
                            tuple(triple("lamp", "twice", 18), Party.of("payroll"), false, true),
                            tuple(triple("team", "total", 110), Party.of("payroll"), true, true),
                            // It has a threshold of two, and opens by the share that Bob released.
                            tuple(triple("team", "most", 60), Party.of("payroll"), true, true));
            assertThat(of(board, triple("lamp", "watts", 9)).allow()).containsExactly("bob");
            assertThat(of(board, triple("lamp", "twice", 18)).lineage().proofs())
                    .isNotEmpty();
            assertThat(of(board, triple("team", "total", 110)).lineage().contributors())
                    .containsExactly("alice", "bob");
            Assertion milk = of(board, triple("milk", "litres", 1));
            assertThat(milk.expiry()).isEqualTo(milk.time().plus(Duration.ofDays(36_500)));
            assertThat(all(eve)).containsExactlyInAnyOrder(triple("hall", "size", 12), milk.triple());
            assertThat(alice.commit(put(triple("a", "n", 1)))).isInstanceOf(Outcome.Committed.class);
        }
    }

    private static Snapshot everything(Client client) {
        return client.read(Set.of(Pattern.ANY), Detail.PROOFS);
    }

    private static Assertion of(Snapshot board, Triple triple) {
        return board.assertions().stream()
                .filter(each -> each.triple().equals(triple))
                .findAny()
                .orElseThrow();
    }

    private static Identity holder(String name) {
        return Identity.read(fixture(SECURED + "/ids").resolve(name));
    }

    private static Path fixture(String name) {
        return Checkout.path("broker/src/test/data/" + name);
    }

    private Path copyOf(String name) throws IOException {
        Path original = fixture(name);
        try (Stream<Path> files = Files.walk(original)) {
            for (Path file : files.skip(1).toList()) {
                Files.copy(file, folder.resolve(original.relativize(file)));
            }
        }
        return folder;
    }
}
