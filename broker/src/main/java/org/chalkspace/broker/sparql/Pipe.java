package org.chalkspace.broker.sparql;

import io.vertx.core.Future;
import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import org.chalkspace.protocol.UnreachableException;

/** Takes an answer from a worker to the event loop in chunks, no faster than its reader takes them. */
final class Pipe extends OutputStream {
    /** An answer that fails within its first chunk gets a proper status. */
    private static final int CHUNK_BYTES = 256 << 10;

    private static final int POLL_MILLIS = 50;

    private final Executor loop;
    private final Allowance allowance;
    private final Function<byte[], Future<Void>> reader;
    private final ByteArrayOutputStream chunk = new ByteArrayOutputStream();
    private CompletableFuture<Void> taken = CompletableFuture.completedFuture(null);

    Pipe(Executor loop, Allowance allowance, Function<byte[], Future<Void>> reader) {
        this.loop = loop;
        this.allowance = allowance;
        this.reader = reader;
    }

    @Override
    public void write(int next) {
        write(new byte[] {(byte) next}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) {
        chunk.write(bytes, offset, length);
        if (chunk.size() >= CHUNK_BYTES) {
            byte[] full = rest();
            taken = CompletableFuture.completedFuture(full)
                    .thenComposeAsync(part -> reader.apply(part).toCompletionStage(), loop);
        }
    }

    /** What has not been sent, once the reader has taken all that has. */
    byte[] rest() {
        do {
            allowance.check();
        } while (!isTaken());
        byte[] rest = chunk.toByteArray();
        chunk.reset();
        return rest;
    }

    private boolean isTaken() {
        try {
            taken.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
            return true;
        } catch (ExecutionException e) {
            throw allowance.stop(new UnreachableException("the answer was cut off", e));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        } catch (TimeoutException notYet) {
            return false;
        }
    }
}
