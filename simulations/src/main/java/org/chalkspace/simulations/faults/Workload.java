package org.chalkspace.simulations.faults;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import org.chalkspace.protocol.Change;
import org.chalkspace.protocol.Client;
import org.chalkspace.protocol.Detail;
import org.chalkspace.protocol.Identity;
import org.chalkspace.protocol.Outcome;
import org.chalkspace.protocol.Party;
import org.chalkspace.protocol.Pattern;
import org.chalkspace.protocol.Snapshot;
import org.chalkspace.protocol.SpaceUrl;
import org.chalkspace.protocol.Subscription;
import org.chalkspace.protocol.Transaction;
import org.chalkspace.protocol.UnreachableException;

/**
 * The clients of a fault test, which record all that they do. Each node has a writer that fails over, and a reader that
 * stays with it whatever happens. Watchers do both.
 */
final class Workload implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofSeconds(2);
    private static final Duration WRITE_PAUSE = Duration.ofMillis(40);
    private static final Duration READ_PAUSE = Duration.ofMillis(200);

    /** On a slow machine, clients that never rest would leave a node that is starting no time at all. */
    private static final int REST_PER_WORK = 8;

    private static final Duration LONGEST_REST = Duration.ofSeconds(2);

    private final Queue<History.Write> writes = new ConcurrentLinkedQueue<>();
    private final Queue<History.Read> reads = new ConcurrentLinkedQueue<>();
    private final List<Watcher> watchers = new ArrayList<>();
    private final List<Client> clients = new ArrayList<>();
    private final List<Client> readers = new ArrayList<>();
    private final List<CompletableFuture<Void>> loops = new ArrayList<>();
    private final List<Thread> writers = new ArrayList<>();
    private final AtomicLong lastAcknowledgedStart = new AtomicLong(System.nanoTime());
    private volatile boolean stopping;

    private static final class Watcher implements Subscription.Listener {
        final Queue<History.Sighting> sightings = new ConcurrentLinkedQueue<>();
        volatile long version = History.UNKNOWN;

        @Override
        public void snapshot(Snapshot snapshot) {
            see(new History.Whole(snapshot.version(), Fact.allOf(snapshot.assertions())));
        }

        @Override
        public void changed(Change change) {
            see(new History.Step(change.version(), Fact.allOf(change.removed()), Fact.allOf(change.added())));
        }

        private void see(History.Sighting sighting) {
            sightings.add(sighting);
            version = sighting.version();
        }
    }

    void start(Cluster cluster) throws InterruptedException {
        for (int node = 0; node < Cluster.NODES; node++) {
            readers.add(connect(cluster.urlOfOnly(node), Identity.ADMIN));
            watch(readers.get(node));
            watch(connect(cluster.url(node), Identity.ADMIN));
        }
        awaitWatchers(0);
        for (int node = 0; node < Cluster.NODES; node++) {
            Client writer = connect(cluster.url(node), Identity.member(Party.of("w" + (node + 1))));
            Client reader = readers.get(node);
            writers.add(repeat(WRITE_PAUSE, number -> write(writer, number)));
            repeat(READ_PAUSE, unused -> read(reader));
        }
    }

    /** Ends the writers' rest. */
    void hurry() {
        writers.forEach(LockSupport::unpark);
    }

    /** Waits until a write that is begun from now on has been acknowledged. */
    void awaitService() throws InterruptedException {
        long since = System.nanoTime();
        Patience.await("a write to be acknowledged", () -> {
            loops.stream().filter(CompletableFuture::isDone).forEach(CompletableFuture::join);
            hurry();
            return lastAcknowledgedStart.get() - since > 0;
        });
    }

    /** The name of the node that leads. */
    String leader(Cluster cluster) throws InterruptedException {
        return insist("the status", () -> {
            try (Client client = Client.connect(cluster.url(0), Identity.ADMIN, PATIENCE)) {
                return client.status().leader();
            }
        });
    }

    /** Stops writing, and waits until every node shows that the KP has taken all tickets, and every watcher knows. */
    History finish() throws InterruptedException {
        stopping = true;
        loops.forEach(CompletableFuture::join);
        for (Client reader : readers) {
            Patience.await(
                    "the KP to take every ticket",
                    () -> read(reader)
                            .filter(read -> read.board().stream().noneMatch(fact -> fact.is(Fact.TICKET)))
                            .isPresent());
        }
        awaitWatchers(reads.stream().mapToLong(History.Read::version).max().orElseThrow());
        return new History(
                List.copyOf(writes),
                List.copyOf(reads),
                watchers.stream().map(watcher -> List.copyOf(watcher.sightings)).toList());
    }

    @Override
    public void close() {
        stopping = true;
        clients.forEach(Client::close);
    }

    private void write(Client client, long number) {
        String writer = client.identity().party().name();
        Transaction transaction = Transaction.builder()
                .set(new Fact(writer, Fact.LAST, number).triple())
                .put(new Fact(writer, Fact.TICKET, number).triple())
                .build();
        long start = System.nanoTime();
        long version =
                attempt(() -> client.commit(transaction)).map(Workload::version).orElse(History.UNKNOWN);
        writes.add(new History.Write(writer, number, version, start, System.nanoTime()));
        if (version != History.UNKNOWN) {
            lastAcknowledgedStart.accumulateAndGet(start, Math::max);
        }
    }

    private static long version(Outcome outcome) {
        if (outcome instanceof Outcome.Committed committed) {
            return committed.version();
        }
        throw new IllegalStateException("a plain write had the outcome " + outcome);
    }

    private Optional<History.Read> read(Client client) {
        long start = System.nanoTime();
        Optional<History.Read> read = attempt(() -> client.read(Pattern.ANY))
                .map(board -> new History.Read(board.version(), Fact.allOf(board.assertions()), start));
        read.ifPresent(reads::add);
        return read;
    }

    private void watch(Client client) {
        var watcher = new Watcher();
        watchers.add(watcher);
        client.subscribe(Set.of(Pattern.ANY), Detail.SUMMARY, watcher);
    }

    private void awaitWatchers(long version) throws InterruptedException {
        Patience.await(
                "the watchers to reach version " + version,
                () -> watchers.stream().allMatch(watcher -> watcher.version >= version));
    }

    private Client connect(SpaceUrl url, Identity identity) throws InterruptedException {
        Client client = insist("a connection to " + url, () -> Client.connect(url, identity, PATIENCE));
        clients.add(client);
        return client;
    }

    private Thread repeat(Duration leastRest, LongConsumer action) {
        var ended = new CompletableFuture<Void>();
        loops.add(ended);
        var thread = new Thread(
                () -> {
                    for (long number = 1; !stopping; number++) {
                        long start = System.nanoTime();
                        action.accept(number);
                        long earned = Math.min(REST_PER_WORK * (System.nanoTime() - start), LONGEST_REST.toNanos());
                        LockSupport.parkNanos(Math.max(leastRest.toNanos(), earned));
                    }
                    ended.complete(null);
                },
                "chalk-faults-client");
        thread.setUncaughtExceptionHandler((unused, failure) -> ended.completeExceptionally(failure));
        thread.start();
        return thread;
    }

    private static <T> T insist(String what, Supplier<T> call) throws InterruptedException {
        List<T> result = new ArrayList<>();
        Patience.await(what, () -> attempt(call).map(result::add).isPresent());
        return result.get(0);
    }

    private static <T> Optional<T> attempt(Supplier<T> call) {
        try {
            return Optional.of(call.get());
        } catch (UnreachableException e) {
            return Optional.empty();
        }
    }
}
