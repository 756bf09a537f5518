package org.chalkspace.cli;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.chalkspace.protocol.RefusedException;
import org.chalkspace.simulations.bench.Latencies;
import org.chalkspace.simulations.bench.MetaCost;
import org.chalkspace.simulations.bench.Reaction;
import org.chalkspace.simulations.bench.SealingCost;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "bench",
        description =
                "Measure the time from a device's write to its seeing a KP's result, and the cost of sealing and of --meta.",
        footer = {"", "Example:", "  chalk bench --samples 5000"})
final class BenchCommand implements Callable<Integer> {
    private static final int MOST_SAMPLES = 1_000_000;
    private static final int META_NODES = 6;
    private static final int META_SAMPLES = 10;
    private static final List<Integer> RECIPIENTS = List.of(1, 10, 100);
    private static final int SEALING_SAMPLES = 50;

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
        Reaction reactions = Reaction.measure(Children.launcher(terminal), warmUp, samples);
        Latencies reaction = reactions.open();
        terminal.out()
                .println("From a device's write to its seeing the KP's result, over " + samples + " writes: median "
                        + millis(reaction.median()) + ", p99 " + millis(reaction.percentile(99)));
        terminal.out()
                .printf(
                        Locale.ROOT,
                        "The same in a secured space: median %s, p99 %s, %.2f times as long%n",
                        millis(reactions.secured().median()),
                        millis(reactions.secured().percentile(99)),
                        reactions.ratio());
        terminal.out().flush();
        SealingCost.measure(RECIPIENTS, Math.min(samples, SEALING_SAMPLES)).forEach(this::print);
        print(MetaCost.measure(META_NODES, META_SAMPLES));
        return Exit.SUCCESS;
    }

    private void print(SealingCost cost) {
        terminal.out()
                .printf(
                        Locale.ROOT,
                        "A result sealed for %d: median %s to seal, %s to open, %d bytes%n",
                        cost.recipients(),
                        millis(cost.seal().median()),
                        millis(cost.open().median()),
                        cost.bytes());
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
