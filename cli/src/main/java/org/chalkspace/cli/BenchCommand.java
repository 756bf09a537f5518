package org.chalkspace.cli;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.concurrent.Callable;
import org.chalkspace.simulations.bench.Benchmark;
import org.chalkspace.simulations.bench.Effort;
import org.chalkspace.simulations.bench.Part;
import org.chalkspace.simulations.bench.Results;
import org.chalkspace.simulations.bench.Row;
import org.chalkspace.simulations.bench.Setup;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "bench",
        description = "Measure Chalkspace and its peers side by side, and check that their answers are equal.",
        sortOptions = false,
        footer = {
            "",
            "Exit status: 0 measured, even if a target is missed; 1 answers differ; 3 a part failed.",
            "",
            "Example:",
            "  chalk bench recursive choice --full --chart reaction.svg"
        })
final class BenchCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Parameters(paramLabel = "PART", description = "Any of: ${COMPLETION-CANDIDATES} (default: a short selection).")
    private List<Part> parts = new ArrayList<>();

    @Option(names = "--full", description = "Measure at full size and length; if no part is named, all of them.")
    private boolean full;

    @Option(names = "--chart", paramLabel = "FILE", description = "Draw the reaction times as an SVG image.")
    private @Nullable Path chart;

    @Option(
            names = "--fuseki",
            paramLabel = "JAR",
            description = "Fuseki's jar or class path, for the part \"writes\".")
    private @Nullable String fuseki;

    @Option(names = "--cases", paramLabel = "FILE", description = "A table of problems, for the part \"solver\".")
    private @Nullable Path cases;

    @Option(
            names = "--repositories",
            paramLabel = "DIR",
            description = "Where the table's repositories are (default: here).")
    private Path repositories = Path.of("");

    @Option(
            names = "--data",
            paramLabel = "DIR",
            description = "A folder on the disk to measure (default: the temporary one).")
    private Path data = Path.of(System.getProperty("java.io.tmpdir"));

    @Option(names = "--triples", paramLabel = "N", split = ",", description = "The sizes of the boards.")
    private @Nullable List<Integer> sizes;

    @Option(names = "--samples", paramLabel = "N", description = "How many times to take of each kind.")
    private @Nullable Integer samples;

    @Option(names = "--warm-up", paramLabel = "N", description = "How many to take first, and throw away.")
    private @Nullable Integer warmUp;

    @Option(names = "--readings", paramLabel = "N", description = "How many the flood has.")
    private @Nullable Integer readings;

    BenchCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (chart != null && !Files.isDirectory(chart.toAbsolutePath().resolveSibling(""))) {
            throw new NoSuchFileException(chart.resolveSibling("").toString());
        }
        List<Part> chosen = !parts.isEmpty() ? parts : full ? List.of(Part.values()) : Part.USUAL;
        Results results = Benchmark.run(EnumSet.copyOf(chosen), setup());
        terminal.out().println(results.machine() + ".");
        terminal.out().println();
        results.table().forEach(terminal.out()::println);
        if (chart != null && results.chart().isPresent()) {
            Files.writeString(chart, results.chart().get());
        } else if (chart != null) {
            terminal.err().println("chalk: no reaction was measured, so there is no chart");
        }
        return results.has(Row.Verdict.WRONG) ? Exit.NO : results.has(Row.Verdict.FAILED) ? Exit.UNKNOWN : Exit.SUCCESS;
    }

    private Setup setup() {
        Effort usual = full ? Effort.FULL : Effort.SHORT;
        var effort = new Effort(
                requireNonNullElse(sizes, usual.sizes()),
                requireNonNullElse(warmUp, usual.warmUp()),
                requireNonNullElse(samples, usual.samples()),
                requireNonNullElse(readings, usual.readings()),
                usual.period());
        // A short command is timed with the script that users start it by, which picks the JVM's options.
        String script = System.getProperty("chalk.script");
        return new Setup(
                options -> Children.launcher(terminal, options.toArray(String[]::new)),
                script == null ? Children.launcher(terminal).command() : List.of(script),
                data,
                effort,
                fuseki,
                cases == null ? null : new Setup.Cases(cases, repositories),
                line -> {
                    terminal.err().println(line);
                    terminal.err().flush();
                });
    }
}
