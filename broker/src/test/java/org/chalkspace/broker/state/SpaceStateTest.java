package org.chalkspace.broker.state;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.StreamSupport;
import org.chalkspace.protocol.Attributes;
import org.chalkspace.protocol.Guard;
import org.chalkspace.protocol.Identity;
import org.chalkspace.protocol.Outcome;
import org.chalkspace.protocol.Party;
import org.chalkspace.protocol.Pattern;
import org.chalkspace.protocol.Term;
import org.chalkspace.protocol.Transaction;
import org.chalkspace.protocol.Triple;
import org.junit.jupiter.api.Test;

class SpaceStateTest {
    private static final List<UUID> SESSIONS = List.of(new UUID(1, 1), new UUID(2, 2));

    private final Random random = new Random(3);
    private long batches;

    @Test
    void replicaThatDecodesEveryBatchAndRestartsFromSnapshotsDecidesTheSame() throws IOException {
        var leader = new SpaceState();
        var replica = new SpaceState();
        Set<Class<?>> kinds = new HashSet<>();
        for (int i = 0; i < 1500; i++) {
            Batch batch = batch(command(leader.view(), i));
            Applied expected = leader.apply(batch).get(0);
            Applied actual =
                    replica.apply(Batch.decode(batch.id(), batch.encode())).get(0);

            assertThat(actual.outcome()).isEqualTo(expected.outcome());
            assertThat(actual.change()).isEqualTo(expected.change());
            kinds.add(actual.outcome().getClass());
            if (i % 50 == 0) {
                replica = new SpaceState(Image.read(new ByteArrayInputStream(snapshot(replica))));
                assertThat(replica.apply(batch))
                        .as("a batch that is logged twice")
                        .isEmpty();
            }
        }
        assertThat(kinds).contains(Outcome.Committed.class, Outcome.Stale.class, Outcome.Fenced.class);
    }

    @Test
    void retryGetsTheFirstOutcomeAndAppliesNothing() {
        var state = new SpaceState();
        Triple triple = triple();
        var put = new Command.Write(
                Identity.ADMIN,
                new Command.RequestId(SESSIONS.get(0), 1, 1),
                Transaction.builder().put(triple).build());
        state.apply(batch(put));
        state.apply(batch(new Command.Write(
                Identity.ADMIN, null, Transaction.builder().delete(triple).build())));

        Applied retry = state.apply(batch(put)).get(0);

        assertThat(retry.outcome()).isEqualTo(new Outcome.Committed(1, 1, 0));
        assertThat(retry.view().board().size()).isZero();
    }

    @Test
    void damageAnywhereInASnapshotIsNoticed() throws IOException {
        var state = new SpaceState();
        IntStream.range(0, 20).forEach(i -> state.apply(batch(command(state.view(), i))));
        byte[] sound = snapshot(state);
        for (int i = 0; i < sound.length; i++) {
            byte[] flipped = sound.clone();
            flipped[i] ^= 0x10;
            for (byte[] damaged : List.of(flipped, Arrays.copyOf(sound, i))) {
                assertThatThrownBy(() -> Image.read(new ByteArrayInputStream(damaged)))
                        .isInstanceOfAny(IllegalArgumentException.class, EOFException.class);
            }
        }
    }

    private Command command(View view, int number) {
        Grant lease = view.leases().get("kp");
        long token = lease == null ? 1 : lease.token();
        Attributes attributes =
                Attributes.NONE.withTtl(random.nextInt(3) == 0 ? Duration.ofSeconds(1 + random.nextInt(20)) : null);
        Transaction.Builder builder = Transaction.builder();
        return switch (random.nextInt(13)) {
            case 12 ->
                new Command.Countdown(StreamSupport.stream(
                                view.board().find(Pattern.ANY).spliterator(), false)
                        .flatMap(each -> Lifetime.of(each).stream())
                        .distinct()
                        .collect(Collectors.toMap(each -> each, each -> Duration.ofSeconds(random.nextInt(2)))));
            case 0 -> new Command.Expire();
            case 1 -> new Command.GrantLease("kp", SESSIONS.get(0), Duration.ofSeconds(30));
            case 2 -> new Command.EndLease("kp", token);
            case 3, 4 ->
                write(
                        "kp",
                        number,
                        builder.underLease(token)
                                .hold(triple(), attributes)
                                .release(triple())
                                .delete(triple()));
            case 5, 6 ->
                write(
                        "a",
                        number,
                        builder.guard(new Guard(Math.max(0, view.version() - 9), Set.of(Pattern.of(triple()))))
                                .put(triple()));
            case 7, 8 -> write("a", number, builder.set(triple(), attributes));
            default ->
                write(
                        "b",
                        number,
                        builder.put(triple(), attributes.withAllow(Set.of("a"))).delete(triple()));
        };
    }

    /** Some calls repeat, as retries do. */
    private Command write(String name, int number, Transaction.Builder builder) {
        var request = new Command.RequestId(SESSIONS.get(random.nextInt(2)), number + random.nextInt(8), number + 1);
        return new Command.Write(Identity.steward(Party.of(name)), request, builder.build());
    }

    private Triple triple() {
        return new Triple(
                new Term.Iri("s" + random.nextInt(3)),
                new Term.Iri("p" + random.nextInt(2)),
                Term.Literal.of(random.nextInt(3)));
    }

    private Batch batch(Command command) {
        return new Batch(new UUID(0, ++batches), Instant.ofEpochSecond(batches), List.of(command));
    }

    private static byte[] snapshot(SpaceState state) throws IOException {
        var bytes = new ByteArrayOutputStream();
        state.image().write(bytes);
        return bytes.toByteArray();
    }
}
