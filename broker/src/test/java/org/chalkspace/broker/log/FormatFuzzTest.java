package org.chalkspace.broker.log;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.reflect.Proxy;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.UUID;
import java.util.zip.CRC32C;
import org.chalkspace.broker.state.Batch;
import org.chalkspace.broker.state.Command;
import org.chalkspace.broker.state.Image;
import org.chalkspace.broker.state.Lifetime;
import org.chalkspace.broker.state.SpaceState;
import org.chalkspace.protocol.Assertion;
import org.chalkspace.protocol.Attributes;
import org.chalkspace.protocol.Chain;
import org.chalkspace.protocol.Detail;
import org.chalkspace.protocol.Guard;
import org.chalkspace.protocol.Identity;
import org.chalkspace.protocol.KpReport;
import org.chalkspace.protocol.Lineage;
import org.chalkspace.protocol.Operation;
import org.chalkspace.protocol.Party;
import org.chalkspace.protocol.Pattern;
import org.chalkspace.protocol.RefusedException;
import org.chalkspace.protocol.Signature;
import org.chalkspace.protocol.Term;
import org.chalkspace.protocol.Transaction;
import org.chalkspace.protocol.Triple;
import org.chalkspace.protocol.wire.RequestReader;
import org.chalkspace.protocol.wire.RequestWriter;
import org.junit.jupiter.api.Test;

/**
 * Mutates requests, log entries and snapshots. Each mutant must be read or refused, in little memory. One that makes a
 * transaction must also apply and survive a snapshot, since an entry that throws would stop every node for good.
 */
class FormatFuzzTest {
    private static final int ROUNDS = Integer.getInteger("chalk.fuzz.rounds", 10_000);
    private static final long MOST_BYTES = 4 << 20;
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    private static final byte[] HUGE_NUMBER = {-1, -1, -1, -1, -1, -1, -1, -1, -1};
    private static final int BLOCK_HEADER = 2 * Integer.BYTES;

    private static final Identity KP = Identity.steward(Party.of("kp", "tag"));
    private static final UUID SESSION = new UUID(1, 2);
    private static final Term.Iri P = new Term.Iri("urn:p");
    private static final Triple TRIPLE = new Triple(new Term.Blank("b"), P, Term.Literal.tagged("hyvää", "fi"));
    private static final Assertion COPY = new Assertion(
            TRIPLE,
            Party.of("alice", "family"),
            Instant.ofEpochMilli(5),
            true,
            Set.of("bob"),
            Instant.ofEpochMilli(9),
            Lineage.of(Set.of(), List.of()),
            new Signature(new byte[] {1, 2}),
            List.of("home/1"));
    private static final Transaction TRANSACTION = Transaction.builder()
            .put(TRIPLE, new Attributes(Set.of("eve"), Duration.ofSeconds(3), COPY.lineage(), COPY.signature()))
            .set(new Triple(P, P, Term.Literal.of(1)))
            .hold(new Triple(P, P, P), Attributes.NONE)
            .release(TRIPLE)
            .delete(new Triple(P, P, Term.Literal.of(true)))
            .clear(new Pattern(null, new Term.Iri("urn:q"), null))
            .remove(COPY.key())
            .add(new Operation.Copy(COPY))
            .prefix("ex", "urn:ex:")
            .guard(new Guard(0, Set.of(Pattern.ANY), Duration.ofSeconds(2)))
            .underLease(1)
            .chain(new Chain(Set.of("kp"), 2, 1))
            .build();

    private interface Reader {
        void read(byte[] bytes) throws IOException;
    }

    @Test
    void requests() {
        List<byte[]> frames = RequestWriter.frames(out -> {
            out.commit(1, 1, TRANSACTION);
            out.subscribe(2, Set.of(Pattern.of(TRIPLE)), Detail.PROOFS, "id", 3);
            out.seekLease(Duration.ofSeconds(1), true);
            out.report(new KpReport("running", List.of("none"), KpReport.Steps.NONE, Map.of(), List.of()));
        });

        fuzz(frames.get(0), frame -> {
            List<Transaction> transactions = new ArrayList<>();
            var handler = (RequestReader.Handler) Proxy.newProxyInstance(
                    getClass().getClassLoader(),
                    new Class<?>[] {RequestReader.Handler.class},
                    (self, method, values) -> {
                        if (method.getName().equals("commit")) {
                            transactions.add((Transaction) values[2]);
                        }
                        return null;
                    });
            new RequestReader(handler, 100, 1 << 20).read(frame);
            transactions.forEach(FormatFuzzTest::mustApply);
        });
    }

    @Test
    void logEntries() {
        fuzz(Entries.split(batch(TRANSACTION)).get(0), entry -> new Entries().join(1, entry, null));
    }

    /** The checksums are made right again, or no mutant would get past them. */
    @Test
    void snapshots() throws IOException {
        var state = new SpaceState();
        state.apply(batch(TRANSACTION));
        assertThat(state.view().version()).isEqualTo(1);

        fuzz(snapshot(state), bytes -> new SpaceState(Image.read(new ByteArrayInputStream(withChecksums(bytes)))));
    }

    private static void fuzz(byte[] sound, Reader reader) {
        var random = new Random(Long.getLong("chalk.fuzz.seed", 1));
        int refused = 0;
        for (int round = 0; round < ROUNDS; round++) {
            byte[] mutant = mutate(sound, random);
            long allocated = THREADS.getCurrentThreadAllocatedBytes();
            try {
                reader.read(mutant);
            } catch (IllegalArgumentException | RefusedException | EOFException refusal) {
                refused++;
            } catch (IOException | RuntimeException | AssertionError e) {
                throw new AssertionError("not a refusal: " + HexFormat.of().formatHex(mutant), e);
            }
            assertThat(THREADS.getCurrentThreadAllocatedBytes() - allocated).isLessThan(MOST_BYTES);
        }
        assertThat(refused).isBetween(ROUNDS / 100, ROUNDS - ROUNDS / 100);
    }

    private static byte[] mutate(byte[] sound, Random random) {
        byte[] bytes = sound.clone();
        for (int left = 1 + random.nextInt(3); left > 0 && bytes.length > 0; left--) {
            int at = random.nextInt(bytes.length);
            switch (random.nextInt(6)) {
                case 0 -> bytes[at] = (byte) random.nextInt();
                case 1 -> bytes[at] = (byte) random.nextInt(8);
                case 2 -> bytes[at] ^= (byte) (1 << random.nextInt(Byte.SIZE));
                case 3 -> bytes = insert(bytes, at, Arrays.copyOf(HUGE_NUMBER, 1 + random.nextInt(HUGE_NUMBER.length)));
                case 4 -> bytes = insert(bytes, at, Arrays.copyOfRange(bytes, random.nextInt(at + 1), at));
                default -> bytes = Arrays.copyOf(bytes, at);
            }
        }
        return bytes;
    }

    private static byte[] insert(byte[] bytes, int at, byte[] more) {
        return ByteBuffer.allocate(bytes.length + more.length)
                .put(bytes, 0, at)
                .put(more)
                .put(bytes, at, bytes.length - at)
                .array();
    }

    private static byte[] withChecksums(byte[] snapshot) {
        ByteBuffer blocks = ByteBuffer.wrap(snapshot.clone());
        for (int at = 0; at + BLOCK_HEADER <= snapshot.length; at += BLOCK_HEADER + blocks.getInt(at)) {
            int length = blocks.getInt(at);
            if (length < 0 || length > snapshot.length - at - BLOCK_HEADER) {
                break;
            }
            var checksum = new CRC32C();
            checksum.update(snapshot, at + BLOCK_HEADER, length);
            blocks.putInt(at + Integer.BYTES, (int) checksum.getValue());
        }
        return blocks.array();
    }

    /** The node that took the write applies it as it is, the others after decoding, and all must end up the same. */
    private static void mustApply(Transaction transaction) {
        try {
            Batch batch = batch(transaction);
            var origin = new SpaceState();
            var follower = new SpaceState();
            origin.apply(batch);
            follower.apply(Batch.decode(batch.id(), batch.encode()));
            var restarted = new SpaceState(Image.read(new ByteArrayInputStream(snapshot(follower))));
            assertThat(restarted.view().board().find(Pattern.ANY))
                    .containsExactlyElementsOf(origin.view().board().find(Pattern.ANY));
        } catch (IOException | RuntimeException e) {
            throw new AssertionError("a transaction that was taken cannot be kept", e);
        }
    }

    private static Batch batch(Transaction transaction) {
        return new Batch(
                SESSION,
                Instant.ofEpochMilli(1),
                List.of(
                        new Command.Found("id"),
                        new Command.GrantLease("kp", SESSION, Duration.ofSeconds(1)),
                        new Command.Write(KP, new Command.RequestId(SESSION, 1, 1), transaction),
                        new Command.Turn(SESSION, Set.of(Pattern.ANY), Duration.ofSeconds(1)),
                        new Command.Countdown(
                                Map.of(new Lifetime(Instant.EPOCH, Instant.ofEpochMilli(2)), Duration.ZERO)),
                        new Command.Expire()));
    }

    private static byte[] snapshot(SpaceState state) throws IOException {
        var out = new ByteArrayOutputStream();
        state.image().write(out);
        return out.toByteArray();
    }
}
