package org.chalkspace.cli;

import java.io.IOException;
import java.time.Duration;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.chalkspace.protocol.RefusedException;
import org.chalkspace.simulations.bench.Latencies;
import org.chalkspace.simulations.bench.MetaCost;
import org.chalkspace.simulations.bench.Reaction;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "bench",
        description = "Measure the time from a device's write to its seeing a KP's result, and the cost of --meta.",
        footer = {"", "Example:", "  chalk bench --samples 5000"})
final class BenchCommand implements Callable<Integer> {
    private static final int MOST_SAMPLES = 1_000_000;
    private static final int META_NODES = 6;
    private static final int META_SAMPLES = 10;

    private final Terminal terminal;

    @Option(names = "--samples", paramLabel = "N", description = "How many reactions to time (default: 1000).")
    private int samples = 1000;

    @Option(names = "--warm-up", paramLabel = "N", description = "How many to run first, untimed (default: 2000).")
    private int warmUp = 2000;

    BenchCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (samples < 1 || warmUp < 0 || Math.max(samples, warmUp) > MOST_SAMPLES) {
            throw new RefusedException("--samples must be from 1, and --warm-up from 0, to " + MOST_SAMPLES);
        }
        Latencies reaction = Reaction.measure(Children.launcher(terminal), warmUp, samples);
        terminal.out()
                .println("From a device's write to its seeing the KP's result, over " + samples + " writes: median "
                        + millis(reaction.median()) + ", p99 " + millis(reaction.percentile(99)));
        terminal.out().flush();
        print(MetaCost.measure(META_NODES, META_SAMPLES));
        return Exit.SUCCESS;
    }

    private void print(MetaCost cost) {
        terminal.out()
                .printf(
                        Locale.ROOT,
                        "All %d Hamiltonian cycles on %d nodes: median %s directly, %s with --meta, %.1f times as long%n",
                        cost.cycles(),
                        cost.nodes(),
                        millis(cost.direct().median()),
                        millis(cost.meta().median()),
                        cost.ratio());
    }

    private static String millis(Duration time) {
        return String.format(Locale.ROOT, "%.2f ms", time.toNanos() / 1e6);
    }
}
