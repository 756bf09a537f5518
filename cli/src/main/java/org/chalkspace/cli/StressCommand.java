package org.chalkspace.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.chalkspace.protocol.RefusedException;
import org.chalkspace.simulations.faults.Fault;
import org.chalkspace.simulations.faults.FaultRun;
import org.chalkspace.simulations.faults.Soak;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "stress",
        description = "Start nodes on this machine, and test them under faults or under many devices.",
        footer = {"", "Example:", "  chalk stress /tmp/run --faults 20"})
final class StressCommand implements Callable<Integer> {
    private static final int MOST = 50_000;
    private static final int VIOLATIONS_SHOWN = 20;
    private static final double MEGABYTE = 1 << 20;

    private final Terminal terminal;

    @Parameters(paramLabel = "DIR", description = "A new or empty folder for the nodes' data and logs.")
    private Path folder = Path.of("");

    @Option(names = "--faults", paramLabel = "N", description = "Deal this many faults to three nodes.")
    private int faults;

    @Option(names = "--seed", paramLabel = "N", description = "Chooses the faults (default: 1).")
    private long seed = 1;

    @Option(names = "--partitions", description = "Cut nodes off too. Run the command under \"unshare --net\".")
    private boolean partitions;

    @Option(
            names = "--only",
            paramLabel = "FAULT",
            split = ",",
            description = "Deal only these kinds, such as kill-leader or wipe-node.")
    private List<String> only = new ArrayList<>();

    @Option(names = "--devices", paramLabel = "N", description = "Have this many write to one node once a second.")
    private int devices;

    @Option(names = "--seconds", paramLabel = "N", description = "How long the devices write (default: 600).")
    private int seconds = 600;

    StressCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        if ((faults > 0) == (devices > 0) || seconds < 1 || Math.max(Math.max(faults, devices), seconds) > MOST) {
            throw new RefusedException("give either --faults or --devices; they and --seconds go from 1 to " + MOST);
        }
        try (Stream<Path> files = Files.list(Files.createDirectories(folder))) {
            if (files.findAny().isPresent()) {
                throw new RefusedException(folder + " is not empty");
            }
        }
        return (faults > 0 ? dealFaults() : soak()) ? Exit.SUCCESS : Exit.NO;
    }

    private boolean dealFaults() throws IOException, InterruptedException {
        Set<Fault> kinds = only.isEmpty()
                ? Fault.all(partitions)
                : only.stream().map(Fault::named).collect(Collectors.toSet());
        // The nodes are started again and again, and never live long enough for the optimising JIT.
        FaultRun.Report report =
                FaultRun.run(Children.launcher(terminal, "-XX:TieredStopAtLevel=1"), folder, faults, seed, kinds);
        report.outages().forEach(this::print);
        terminal.out()
                .printf(
                        Locale.ROOT,
                        "%d writes acknowledged, %d unknown, %d reads: %d violations%n",
                        report.acknowledged(),
                        report.unknown(),
                        report.reads(),
                        report.violations().size());
        report.violations().stream().limit(VIOLATIONS_SHOWN).forEach(terminal.out()::println);
        return report.violations().isEmpty();
    }

    private void print(Fault fault, List<Duration> outages) {
        List<Long> millis = outages.stream().map(Duration::toMillis).sorted().toList();
        terminal.out()
                .printf(
                        Locale.ROOT,
                        "%-14s %4d times, served again after a median of %d ms, at most %d ms%n",
                        fault,
                        millis.size(),
                        millis.get(millis.size() / 2),
                        millis.get(millis.size() - 1));
    }

    private boolean soak() throws IOException, InterruptedException {
        Soak.Report report = Soak.run(Children.launcher(terminal), folder, devices, seconds, this::print);
        terminal.out()
                .printf(
                        Locale.ROOT,
                        "%d writes, %d acknowledged, version %d, %d disconnections%n",
                        report.writes(),
                        report.acknowledged(),
                        report.version(),
                        report.disconnections());
        return report.isClean();
    }

    private void print(Soak.Sample sample) {
        terminal.out()
                .printf(
                        Locale.ROOT,
                        "after %d s: %d writes acknowledged, heap %.1f MB, folder %.1f MB%n",
                        sample.time().toSeconds(),
                        sample.acknowledged(),
                        sample.heapBytes() / MEGABYTE,
                        sample.folderBytes() / MEGABYTE)
                .flush();
    }
}
