package org.chalkspace.broker.sparql;

import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.apache.jena.query.QueryCancelledException;
import org.apache.jena.shared.JenaException;
import org.chalkspace.broker.space.Limits;
import org.chalkspace.protocol.RefusedException;
import org.chalkspace.protocol.UnreachableException;
import org.jspecify.annotations.Nullable;

/** The time and memory that one request may use. One thread uses it at a time. */
final class Allowance {
    private static final int TICKS_BETWEEN_CHECKS = 256;

    /** The memory that all requests share. */
    static final class Pool {
        private final long size;
        private final AtomicLong used = new AtomicLong();

        Pool(long size) {
            this.size = size;
        }

        static Pool quarterOfHeap() {
            return new Pool(Runtime.getRuntime().maxMemory() >> 22 << 20);
        }
    }

    private final long start = System.nanoTime();
    private final Duration limit;
    private final Pool pool;
    private final BooleanSupplier abandoned;
    private long held;
    private int ticks;
    private @Nullable RuntimeException end;

    /** The time counts from now. */
    Allowance(Duration limit, Pool pool, BooleanSupplier abandoned) {
        this.limit = limit;
        this.pool = pool;
        this.abandoned = abandoned;
    }

    /** For a client, whose user can end it. */
    static Allowance untimed() {
        return new Allowance(ChronoUnit.FOREVER.getDuration(), Pool.quarterOfHeap(), () -> false);
    }

    /**
     * Does some work, and gives back the memory that it held.
     *
     * @throws UnreachableException if a limit was reached
     * @throws RefusedException if the request is at fault
     */
    <T> T spend(Supplier<T> work) {
        try {
            check();
            T result = work.get();
            requireUnbroken();
            return result;
        } catch (RuntimeException e) {
            if (end != null) {
                throw end;
            }
            throw e instanceof JenaException ? new RefusedException(String.valueOf(e.getMessage()), e) : e;
        } catch (StackOverflowError e) {
            throw new RefusedException(
                    "the request is nested too deeply, or a path or a regular expression goes too far", e);
        } catch (OutOfMemoryError e) {
            throw new UnreachableException("the request ran out of memory", e);
        } finally {
            release(held);
        }
    }

    /** Call it in every loop. It is cheap. */
    void tick() {
        if (++ticks % TICKS_BETWEEN_CHECKS == 0) {
            check();
        }
    }

    void check() {
        requireUnbroken();
        if (abandoned.getAsBoolean() || Thread.currentThread().isInterrupted()) {
            throw stop(new UnreachableException("the request was cancelled"));
        }
        if (isOverdue()) {
            throw stop(overdue());
        }
    }

    boolean isOverdue() {
        return timeLeft().isNegative();
    }

    /** Any thread may ask. */
    Duration timeLeft() {
        return limit.minusNanos(System.nanoTime() - start);
    }

    UnreachableException overdue() {
        return new UnreachableException("the request passed the time limit of " + limit.toSeconds() + " s");
    }

    void hold(long bytes) {
        held += bytes;
        if (pool.used.addAndGet(bytes) > pool.size) {
            throw stop(new UnreachableException("requests may hold " + Limits.size(pool.size)
                    + " to sort, group and join, and this one needs more; narrow it, or add a LIMIT"));
        }
    }

    void release(long bytes) {
        held -= bytes;
        pool.used.addAndGet(-bytes);
    }

    /** Gives the one exception that Jena lets through a filter. The cause is kept, in case it is swallowed elsewhere. */
    QueryCancelledException stop(RuntimeException cause) {
        end = end == null ? cause : end;
        return new QueryCancelledException();
    }

    private void requireUnbroken() {
        if (end != null) {
            throw new QueryCancelledException();
        }
    }
}
