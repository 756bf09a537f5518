package org.chalkspace.protocol.wire;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Proxy;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.chalkspace.protocol.Assertion;
import org.chalkspace.protocol.Attributes;
import org.chalkspace.protocol.Chain;
import org.chalkspace.protocol.Guard;
import org.chalkspace.protocol.Operation;
import org.chalkspace.protocol.Party;
import org.chalkspace.protocol.Pattern;
import org.chalkspace.protocol.Signature;
import org.chalkspace.protocol.Term;
import org.chalkspace.protocol.Transaction;
import org.chalkspace.protocol.Triple;
import org.junit.jupiter.api.Test;

class WireTest {
    private static final Triple TRIPLE =
            new Triple(new Term.Blank("b"), new Term.Iri("urn:p"), Term.Literal.tagged("hyvää", "fi"));
    private static final Signature SIGNATURE = new Signature(new byte[] {1, 2});
    private static final Assertion COPY = new Assertion(
            TRIPLE,
            Party.of("alice", "family"),
            Instant.ofEpochMilli(5),
            true,
            Set.of("bob"),
            Instant.ofEpochMilli(9),
            null,
            SIGNATURE,
            List.of("home/1"));
    private static final Transaction EVERYTHING = Transaction.builder()
            .put(TRIPLE, new Attributes(Set.of(), Duration.ofSeconds(3), null, SIGNATURE))
            .set(new Triple(TRIPLE.predicate(), TRIPLE.predicate(), Term.Literal.of(1)))
            .hold(TRIPLE, Attributes.NONE)
            .release(TRIPLE)
            .delete(TRIPLE)
            .clear(new Pattern(null, TRIPLE.predicate(), null))
            .remove(COPY.key())
            .add(new Operation.Copy(COPY))
            .prefix("ex", "urn:ex:")
            .guard(new Guard(7, Set.of(Pattern.ANY), Duration.ofSeconds(2)))
            .underLease(3)
            .chain(new Chain(Set.of("kp"), 2, 1))
            .build();

    /** Each call that a reader made, as its name and then its arguments. */
    private final List<Object> heard = new ArrayList<>();

    @Test
    void transactionArrivesWhole() {
        read(RequestWriter.frames(out -> out.commit(4, 2, EVERYTHING)), 100);

        assertThat(heard).startsWith("commit", 4L, 2L);
        assertThat(heard.get(3))
                .usingRecursiveComparison()
                .usingOverriddenEquals()
                .isEqualTo(EVERYTHING);
    }

    @Test
    void largeTransactionSpansFramesAndOneOverTheLimitIsDroppedAlone() {
        Transaction.Builder large = Transaction.builder();
        IntStream.range(0, 20_000)
                .forEach(i -> large.put(new Triple(TRIPLE.subject(), TRIPLE.predicate(), Term.Literal.of(i))));
        List<byte[]> frames = RequestWriter.frames(out -> {
            out.commit(1, 1, large.build());
            out.commit(2, 1, EVERYTHING);
        });

        read(frames, 19_999);

        assertThat(frames).hasSizeGreaterThan(2).allMatch(frame -> frame.length < Wire.FRAME_BYTES + 100);
        assertThat(heard).startsWith("oversized", 1L, "commit", 2L);
        assertThat(((Transaction) heard.get(5)).operations()).isEqualTo(EVERYTHING.operations());
    }

    private void read(List<byte[]> frames, int maxOperations) {
        var recorder = (RequestReader.Handler) Proxy.newProxyInstance(
                getClass().getClassLoader(),
                new Class<?>[] {RequestReader.Handler.class},
                (proxy, method, arguments) -> {
                    heard.add(method.getName());
                    heard.addAll(arguments == null ? List.of() : Arrays.asList(arguments));
                    return null;
                });
        frames.forEach(new RequestReader(recorder, maxOperations, Long.MAX_VALUE)::read);
    }
}
