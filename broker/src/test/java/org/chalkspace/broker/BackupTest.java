package org.chalkspace.broker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.chalkspace.broker.Boards.all;
import static org.chalkspace.broker.Boards.put;
import static org.chalkspace.broker.Boards.triple;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.chalkspace.protocol.Assertion;
import org.chalkspace.protocol.Attributes;
import org.chalkspace.protocol.Client;
import org.chalkspace.protocol.Detail;
import org.chalkspace.protocol.Envelopes;
import org.chalkspace.protocol.Identity;
import org.chalkspace.protocol.Lineage;
import org.chalkspace.protocol.Party;
import org.chalkspace.protocol.Pattern;
import org.chalkspace.protocol.RefusedException;
import org.chalkspace.protocol.Transaction;
import org.chalkspace.protocol.identity.Authority;
import org.chalkspace.protocol.identity.Grant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BackupTest {
    @TempDir
    Path folder;

    @Test
    void restoreKeepsOwnersAllowListsLineageSignaturesAndEnvelopes() throws IOException {
        Authority authority = Authority.create(folder, Clock.systemUTC());
        authority.issue(Grant.steward(Party.of("node")));
        authority.issue(Grant.member(Party.of("alice")));
        Identity steward = Identity.read(folder.resolve("node"));
        Identity member = Identity.read(folder.resolve("alice"));
        List<Assertion> before;
        try (Node node = Node.start(NodeOptions.inFolder(folder.resolve("old")).withIdentity(steward));
                Client kp = Client.connect(node.url(), steward);
                Client alice = Client.connect(node.url(), member)) {
            alice.commit(put(triple("a", "private", 1), Attributes.NONE.withAllow(Set.of("bob"))));
            alice.commit(Envelopes.of(alice).seal(put(triple("a", "sealed", 1)), Set.of("alice")));
            kp.commit(put(triple("a", "derived", 1), Attributes.NONE.withLineage(Lineage.of(Set.of(), List.of()))));
            before = everything(kp);

            assertThatThrownBy(() -> Backup.take(node.url(), member)).hasMessageContaining("only a steward");
            Backup.take(node.url(), steward).write(folder.resolve("backup"));
        }

        Backup.read(folder.resolve("backup")).restore(folder.resolve("new"));

        try (Node node = Node.start(NodeOptions.inFolder(folder.resolve("new")).withIdentity(steward));
                Client kp = Client.connect(node.url(), steward);
                Client alice = Client.connect(node.url(), member)) {
            assertThat(everything(kp)).isEqualTo(before).anyMatch(each -> each.lineage() != null);
            assertThat(all(alice)).contains(triple("a", "private", 1), triple("a", "sealed", 1));
        }
    }

    @Test
    void backupAmidWritesIsOfOneVersionAndItsSpaceGoesOnAsThreeNodes() throws IOException {
        Backup backup;
        try (Node node = Node.start(NodeOptions.inFolder(folder.resolve("old")));
                Client client = Client.connect(node.url(), Identity.ADMIN)) {
            client.commit(pair(1));
            var unused = IntStream.range(2, 5000)
                    .mapToObj(i -> client.submit(pair(i)))
                    .toList();
            backup = Backup.take(node.url(), Identity.ADMIN);
        }

        long version = backup.restore(folder.resolve("n1"));

        assertThatThrownBy(() -> backup.restore(folder.resolve("n1"))).hasMessageContaining("already has the space");
        try (var cluster = new TestCluster(folder)) {
            cluster.start("n1", "n2", "n3");
            Client client = cluster.admin("n2");
            assertThat(all(client))
                    .containsExactlyInAnyOrder(triple("a", "n", backup.version()), triple("b", "n", backup.version()));
            assertThat(client.commit(pair(0))).extracting("version").isEqualTo(version + 1);
        }
    }

    @Test
    void backupThatIsCutShortOrChangedAnywhereIsRefused() throws IOException {
        Path file = folder.resolve("backup");
        try (Node node = Node.start(NodeOptions.inFolder(folder.resolve("old")));
                Client client = Client.connect(node.url(), Identity.ADMIN)) {
            client.commit(pair(1));
            Backup.take(node.url(), Identity.ADMIN).write(file);
        }
        byte[] whole = Files.readAllBytes(file);

        for (int at = 0; at < whole.length; at++) {
            byte[] changed = whole.clone();
            changed[at] ^= (byte) (1 << at % Byte.SIZE);
            for (byte[] damaged : List.of(changed, Arrays.copyOf(whole, at))) {
                Files.write(file, damaged);
                assertThatThrownBy(() -> Backup.read(file)).isInstanceOf(RefusedException.class);
            }
        }
    }

    private static Transaction pair(long value) {
        return Transaction.builder()
                .set(triple("a", "n", value))
                .set(triple("b", "n", value))
                .build();
    }

    private static List<Assertion> everything(Client client) {
        return client.read(Set.of(Pattern.ANY), Detail.PROOFS).assertions();
    }
}
