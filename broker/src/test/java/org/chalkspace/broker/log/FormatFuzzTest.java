package org.chalkspace.broker.log;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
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
import org.chalkspace.protocol.Outcome;
import org.chalkspace.protocol.Party;
import org.chalkspace.protocol.Pattern;
import org.chalkspace.protocol.RefusedException;
import org.chalkspace.protocol.Signature;
import org.chalkspace.protocol.Status;
import org.chalkspace.protocol.Term;
import org.chalkspace.protocol.Transaction;
import org.chalkspace.protocol.Triple;
import org.chalkspace.protocol.provenance.Proof;
import org.chalkspace.protocol.provenance.Source;
import org.chalkspace.protocol.wire.Replies;
import org.chalkspace.protocol.wire.ReplyFrame;
import org.chalkspace.protocol.wire.RequestReader;
import org.chalkspace.protocol.wire.RequestWriter;
import org.chalkspace.testing.Checkout;
import org.chalkspace.testing.Fuzzer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Mutates what travels and what is stored. A mutant that makes a transaction must also apply and survive a snapshot,
 * since an entry that throws would stop every node for good.
 */
class FormatFuzzTest {
    private static final Fuzzer FUZZER = new Fuzzer(10_000).alsoRefusingBy(RefusedException.class::isInstance);
    private static final int BLOCK_HEADER = 2 * Integer.BYTES;

    private static final Identity KP = Identity.steward(Party.of("kp", "tag"));
    private static final UUID SESSION = new UUID(1, 2);
    private static final Term.Iri P = new Term.Iri("urn:p");
    private static final Triple TRIPLE = new Triple(new Term.Blank("b"), P, Term.Literal.tagged("hyvää", "fi"));
    private static final Assertion COPY = withEveryPart();
    private static final KpReport REPORT = new KpReport(
            "running",
            List.of("none"),
            KpReport.Steps.NONE,
            Map.of("a.lp", "a."),
            List.of(new KpReport.Notice("bob", "no")));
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

    @Test
    void requests() {
        List<byte[]> frames = RequestWriter.frames(out -> {
            out.commit(1, 1, TRANSACTION);
            out.subscribe(2, Set.of(Pattern.of(TRIPLE)), Detail.PROOFS, "id", 3);
            out.seekLease(Duration.ofSeconds(1), true);
            out.report(REPORT);
        });

        FUZZER.fuzz(frames.get(0), frame -> {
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
    void replies() {
        var frame = new ReplyFrame();
        frame.welcome("id");
        frame.outcome(1, new Outcome.Committed(2, 1, 0));
        frame.removed(COPY);
        frame.changed(1, 2, TRANSACTION.chain());
        frame.patternsChanged(1, 2, Set.of(Pattern.of(TRIPLE)));
        frame.leaseHeld(1, Set.of(P));
        frame.status(2, new Status("main", "id", 2, "n1", "", List.of(new Status.Kp("kp", REPORT, true))));
        frame.prefixes(3, Map.of("ex", "urn:ex:"));
        var deaf = (Replies) Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {Replies.class}, (self, method, values) -> null);

        FUZZER.fuzz(frame.toBytes(), mutant -> ReplyFrame.read(mutant, deaf));
    }

    /** A node trims each lineage for its reader, so one that it has taken must never throw later. */
    @Test
    void lineages() {
        FUZZER.fuzz(COPY.lineage().encode(), mutant -> {
            Lineage taken = Lineage.decode(mutant);
            assertThatNoException()
                    .isThrownBy(() ->
                            taken.visibleTo(Party.of("bob")).withoutProofs().contributors());
        });
    }

    /** Whatever is left of a log that was let through must be a start of the sound one, and then zeros. */
    @Test
    void logFiles(@TempDir Path group) throws IOException {
        Path fixture = Checkout.path("broker/src/test/data/format-1/log/" + DataFolder.group("home"));
        Path current = Files.createDirectory(group.resolve("current"));
        Files.copy(fixture.resolve("current/raft-meta"), current.resolve("raft-meta"));
        byte[] sound = Files.readAllBytes(fixture.resolve("current/log_inprogress_3"));
        Path file = current.resolve("log_inprogress_0");

        new Fuzzer(300)
                .alsoRefusingBy(e -> String.valueOf(e.getMessage()).contains("is damaged at byte"))
                .fuzz(sound, mutant -> {
                    Files.write(file, mutant);
                    LogCheck.recover(group);
                    byte[] kept = Files.readAllBytes(file);
                    int same = Arrays.mismatch(kept, sound);
                    assertThat(Arrays.copyOfRange(kept, same < 0 ? kept.length : same, kept.length))
                            .satisfies(rest -> assertThat(rest).isEqualTo(new byte[rest.length]));
                });
    }

    @Test
    void logEntries() {
        FUZZER.fuzz(Entries.split(batch(TRANSACTION)).get(0), entry -> new Entries().join(1, entry, null));
    }

    /** The checksums are made right again, or no mutant would get past them. */
    @Test
    void snapshots() throws IOException {
        var state = new SpaceState();
        state.apply(batch(TRANSACTION));
        assertThat(state.view().version()).isEqualTo(1);

        FUZZER.fuzz(
                snapshot(state), bytes -> new SpaceState(Image.read(new ByteArrayInputStream(withChecksums(bytes)))));
    }

    private static Assertion withEveryPart() {
        var source = new Source(Party.of("alice", "family"), Set.of("bob"));
        var fact = new Proof.Fact(TRIPLE, source, Instant.EPOCH);
        List<Proof> premises = List.of(new Proof.Result(TRIPLE, "kp", fact), new Proof.Omitted(fact.basis()));
        var proof = new Proof.Inference("a", new Proof.Rule("a :- b.", "a.lp:1", source), premises, List.of("c"));
        Instant expiry = fact.time().plusSeconds(9);
        return new Assertion(
                        TRIPLE,
                        source.owner(),
                        fact.time(),
                        true,
                        source.allow(),
                        expiry,
                        null,
                        null,
                        List.of("home/1"))
                .withLineage(Lineage.of(Set.of(proof.basis()), List.of(proof)))
                .withSignature(new Signature(new byte[4]));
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
