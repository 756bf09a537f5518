package org.chalkspace.broker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.chalkspace.broker.Boards.all;
import static org.chalkspace.broker.Boards.ex;
import static org.chalkspace.broker.Boards.put;
import static org.chalkspace.broker.Boards.putMany;
import static org.chalkspace.broker.Boards.set;
import static org.chalkspace.broker.Boards.soon;
import static org.chalkspace.broker.Boards.triple;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.chalkspace.protocol.Client;
import org.chalkspace.protocol.Identity;
import org.chalkspace.protocol.Outcome;
import org.chalkspace.protocol.Party;
import org.chalkspace.protocol.Pattern;
import org.chalkspace.protocol.Term;
import org.chalkspace.protocol.Transaction;
import org.chalkspace.protocol.Triple;
import org.chalkspace.testing.OutsideProgram;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LimitsTest {
    @TempDir
    Path folder;

    @Test
    void ownerPastItsStorageCanOnlyDeleteWhileOthersWrite() {
        try (Node node = start("storage", "32k");
                Client alice = member(node, "alice");
                Client bob = member(node, "bob")) {
            alice.commit(putMany("p", 100));

            assertThat(refusal(alice.commit(putMany("q", 100)))).contains("storage of alice is limited to 32 kB");
            assertThat(bob.commit(putMany("q", 100))).isInstanceOf(Outcome.Committed.class);
            alice.commit(Transaction.builder().clear(Pattern.ANY).build());
            assertThat(alice.commit(putMany("q", 100))).isInstanceOf(Outcome.Committed.class);
        }
    }

    @Test
    void ownerPastItsRateIsRefusedForAMomentWhileOthersWrite() {
        try (Node node = start("rate", "2");
                Client alice = member(node, "alice");
                Client bob = member(node, "bob")) {
            List<CompletableFuture<Outcome>> flood = IntStream.range(0, 400)
                    .mapToObj(i -> alice.submit(set(triple("a", "n", i))))
                    .toList();

            assertThat(flood.stream().map(CompletableFuture::join))
                    .contains(new Outcome.Refused("the rate of alice is limited to 2 transactions a second"));
            assertThat(bob.commit(put(triple("b", "n", 1)))).isInstanceOf(Outcome.Committed.class);
            soon().until(() -> alice.commit(put(triple("a", "n", -1))) instanceof Outcome.Committed);
        }
    }

    @Test
    void diskWithoutRoomRefusesWritesAndServesReads() {
        try (Node node = start("disk-reserve", "1048576g");
                Client alice = member(node, "alice")) {
            assertThat(refusal(alice.commit(put(triple("a", "n", 1))))).contains("disk is full");
            assertThat(all(alice)).isEmpty();
        }
    }

    @Test
    void plainMessagePastItsSizeOrNestingIsRefused() {
        try (Node node = Node.start(
                        NodeOptions.inFolder(folder).withLimit("message", "1k").withLimit("nesting", "2"));
                Client alice = member(node, "alice")) {
            assertThat(publish(node, "dev:a prop:b '" + "x".repeat(1024) + "' ."))
                    .contains("Quota exceeded");
            assertThat(publish(node, "dev:a prop:b ((())) .")).contains("Payload format invalid");
            assertThat(all(alice)).isEmpty();
            assertThat(publish(node, "dev:a prop:b (()) .")).isEmpty();
        }
    }

    @Test
    void fullNodeLetsADeviceReplaceItsOwnDeadConnection() throws IOException {
        try (Node node = start("connections", "1");
                var dead = new BareDevice(node.port(), "lamp");
                var stranger = new BareDevice(node.port(), "door");
                var again = new BareDevice(node.port(), "lamp")) {
            assertThat(List.of(dead.isAccepted(), stranger.isAccepted(), again.isAccepted()))
                    .containsExactly(true, false, true);
        }
    }

    @Test
    void plainSubscriberThatStopsReadingIsCutOff() throws IOException {
        try (Node node = start("backlog", "1m");
                Client alice = member(node, "alice");
                var stalled = new BareDevice(node.port(), "lamp")) {
            stalled.subscribe("chalk/main/changes");

            // Each change carries the old text and the new, which makes 40 MB.
            for (int i = 0; i < 40; i++) {
                Triple text = new Triple(ex("a"), ex("p"), Term.Literal.of(i + "x".repeat(500_000)));
                assertThat(alice.commit(set(text))).isInstanceOf(Outcome.Committed.class);
            }

            // The rest is what the system's socket buffers may hold.
            assertThat(stalled.bytesUntilClosed()).isLessThan(20 << 20);
        }
    }

    @Test
    void mistakenLimitIsNamed() {
        NodeOptions options = NodeOptions.inFolder(folder);

        assertThatThrownBy(() -> options.withLimit("speed", "1")).hasMessageContainingAll("no limit \"speed\"", "rate");
        for (String value : List.of("", "0", "-1", "1.5m", "17m", "9".repeat(29) + "g")) {
            assertThatThrownBy(() -> options.withLimit("message", value)).hasMessageContaining("goes from 1k to 16m");
        }
    }

    private Node start(String limit, String value) {
        return Node.start(NodeOptions.inFolder(folder).withLimit(limit, value));
    }

    private static Client member(Node node, String name) {
        return Client.connect(node.url(), Identity.member(Party.of(name)));
    }

    private static String refusal(Outcome outcome) {
        return ((Outcome.Refused) outcome).reason();
    }

    /** Gives the client's complaint. */
    private static String publish(Node node, String message) {
        String arguments = "-h 127.0.0.1 -p " + node.port() + " -V 5 -q 1 -t chalk/main/put -s";
        return OutsideProgram.require("mosquitto_pub")
                .run(message, arguments.split(" "))
                .err();
    }
}
