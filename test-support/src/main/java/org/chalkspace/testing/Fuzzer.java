package org.chalkspace.testing;

import static org.junit.jupiter.api.Assertions.assertTrue;

import com.sun.management.ThreadMXBean;
import java.io.EOFException;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Random;
import java.util.function.Predicate;

/**
 * Gives a reader mutants of sound bytes. Each must be read or refused, in little memory and time. The properties {@code
 * chalk.fuzz.seed} and {@code chalk.fuzz.times} choose other mutants, and so many times more.
 */
public final class Fuzzer {
    private static final long MOST_BYTES = 4 << 20;

    /** Of the thread's own processor time, which a busy machine does not stretch. */
    private static final Duration MOST_TIME = Duration.ofSeconds(2);

    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    private static final byte[] HUGE_NUMBER = {-1, -1, -1, -1, -1, -1, -1, -1, -1};

    /** Reads a format. */
    public interface Reader {
        void read(byte[] bytes) throws IOException;
    }

    private final int rounds;
    private final Predicate<Exception> isRefusal;

    /** Takes {@link IllegalArgumentException} and {@link EOFException} for refusals. */
    public Fuzzer(int rounds) {
        this(rounds, e -> e instanceof IllegalArgumentException || e instanceof EOFException);
    }

    private Fuzzer(int rounds, Predicate<Exception> isRefusal) {
        this.rounds = rounds;
        this.isRefusal = isRefusal;
    }

    public Fuzzer alsoRefusingBy(Predicate<Exception> other) {
        return new Fuzzer(rounds, isRefusal.or(other));
    }

    public void fuzz(byte[] sound, Reader reader) {
        // This also loads the reader's classes, which would count as the first mutant's memory.
        assertTrue(isRead(sound, reader), "the sound bytes were refused");
        var random = new Random(Long.getLong("chalk.fuzz.seed", 1));
        long mutants = rounds * Long.getLong("chalk.fuzz.times", 1);
        long refused = 0;
        for (long round = 0; round < mutants; round++) {
            byte[] mutant = mutate(sound, random);
            long allocated = THREADS.getCurrentThreadAllocatedBytes();
            long time = THREADS.getCurrentThreadCpuTime();
            refused += isRead(mutant, reader) ? 0 : 1;
            assertTrue(
                    THREADS.getCurrentThreadAllocatedBytes() - allocated < MOST_BYTES,
                    () -> "too much memory: " + hex(mutant));
            assertTrue(
                    THREADS.getCurrentThreadCpuTime() - time < MOST_TIME.toNanos(),
                    () -> "too much time: " + hex(mutant));
        }
        assertTrue(refused > 0 && refused < mutants, refused + " of " + mutants + " mutants were refused");
    }

    private boolean isRead(byte[] bytes, Reader reader) {
        try {
            reader.read(bytes);
            return true;
        } catch (IOException | RuntimeException | Error e) {
            if (e instanceof Exception exception && isRefusal.test(exception)) {
                return false;
            }
            throw new AssertionError("not a refusal: " + hex(bytes), e);
        }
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

    private static String hex(byte[] bytes) {
        return HexFormat.of().formatHex(bytes);
    }
}
