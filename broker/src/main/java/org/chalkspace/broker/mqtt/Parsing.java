package org.chalkspace.broker.mqtt;

import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Supplier;
import org.chalkspace.protocol.Transaction;
import org.chalkspace.protocol.rdf.Document;
import org.chalkspace.protocol.rdf.Verb;
import org.chalkspace.protocol.rdf.WriteOptions;

/**
 * Turns plain messages into transactions. A short one is parsed at once, on the event loop, which also slows a flood
 * down to what the node can take. A long one goes to another thread, as does the first, which loads the parser.
 */
final class Parsing implements AutoCloseable {
    private static final int SHORT_BYTES = 16 << 10;

    private final ExecutorService worker = Executors.newSingleThreadExecutor(task -> new Thread(task, "chalk-parser"));
    private final Executor loop;
    private final int nesting;
    private volatile boolean loaded;

    Parsing(Executor loop, int nesting) {
        this.nesting = nesting;
        this.loop = loop;
    }

    /** Completes on the loop. {@code options} are the message's user properties. */
    CompletableFuture<Transaction> parse(Verb verb, byte[] turtle, Map<String, List<String>> options) {
        Supplier<Transaction> task = () -> {
            Document document = verb.reader().withNesting(nesting).turtle("message", turtle);
            loaded = true;
            return verb.transaction(List.of(document), WriteOptions.attributes(options));
        };
        return loaded && turtle.length <= SHORT_BYTES
                ? CompletableFuture.supplyAsync(task, Runnable::run)
                : CompletableFuture.supplyAsync(task, worker).whenCompleteAsync((parsed, failure) -> {}, loop);
    }

    @Override
    public void close() {
        worker.shutdownNow();
    }
}
