package org.chalkspace.simulations.bench;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.chalkspace.protocol.Client;
import org.chalkspace.protocol.Pattern;
import org.chalkspace.protocol.Transaction;
import org.chalkspace.protocol.Triple;

/** How many transactions of one new triple a store acknowledges in a second. */
final class DurableWrites {
    private final Function<Triple, CompletableFuture<?>> store;
    private int written;

    private DurableWrites(Function<Triple, CompletableFuture<?>> store) {
        this.store = store;
    }

    static List<Row> measure(Setup setup) throws IOException, InterruptedException {
        double ours = ofNode(setup);
        Row row = Row.of("Durable single-triple writes, " + Window.WIDTH + " in flight", perSecond(ours));
        if (setup.fuseki() == null) {
            return List.of(row.skipped("no Fuseki: give its jar with --fuseki"));
        }
        double theirs = ofFuseki(setup.fuseki(), setup);
        return List.of(
                row.against("Fuseki with TDB2: " + perSecond(theirs), Figures.number(ours / theirs) + "x as many")
                        .target("at least 20x", ours >= 20 * theirs));
    }

    private static double ofNode(Setup setup) throws IOException, InterruptedException {
        try (var rig = new Rig(setup)) {
            Client client = rig.connect(Device.IDENTITY);
            var writes = new DurableWrites(triple ->
                    client.submit(Transaction.builder().put(triple).build()).thenAccept(Building::requireCommitted));
            double rate = writes.warmRate(setup.effort().period());
            writes.requireAllIn(
                    "the node", client.read(Pattern.ANY).assertions().size());
            return rate;
        }
    }

    private static double ofFuseki(String classPath, Setup setup) throws IOException, InterruptedException {
        try (var fuseki = new Fuseki(classPath, setup.folder())) {
            fuseki.awaitReady();
            var writes = new DurableWrites(fuseki::insert);
            double rate = writes.warmRate(setup.effort().period());
            writes.requireAllIn("Fuseki", fuseki.size());
            return rate;
        }
    }

    /** The rate in the second of two periods. */
    private double warmRate(Duration period) throws InterruptedException {
        rate(period);
        return rate(period);
    }

    private double rate(Duration period) throws InterruptedException {
        var window = new Window();
        int before = written;
        long start = System.nanoTime();
        while (System.nanoTime() - start < period.toNanos()) {
            window.send(() -> store.apply(Workload.temperature(written++, 0, 21)));
        }
        window.drain();
        return (written - before) * 1e9 / (double) (System.nanoTime() - start);
    }

    private void requireAllIn(String name, long size) {
        if (size != written) {
            throw new WrongAnswerException(name + " has " + size + " triples after " + written + " writes");
        }
    }

    private static String perSecond(double rate) {
        return Figures.number(rate) + " a second";
    }
}
