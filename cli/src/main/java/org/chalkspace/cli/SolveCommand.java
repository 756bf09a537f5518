package org.chalkspace.cli;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.chalkspace.solver.Problem;
import org.chalkspace.solver.Result;
import org.chalkspace.solver.output.Format;
import org.chalkspace.solver.output.Report;
import org.chalkspace.solver.pipeline.FuzzyInstance;
import org.chalkspace.solver.pipeline.Instance;
import org.chalkspace.solver.pipeline.Mode;
import org.chalkspace.solver.pipeline.Outcome;
import org.chalkspace.solver.pipeline.Question;
import org.chalkspace.solver.pipeline.Run;
import org.chalkspace.solver.pipeline.Settings;
import org.chalkspace.solver.pipeline.Solvable;
import org.chalkspace.solver.pipeline.Stop;
import org.chalkspace.solver.reify.Meta;
import org.chalkspace.solver.search.SearchOptions;
import org.chalkspace.solver.syntax.Dialect;
import org.chalkspace.solver.syntax.Parser;
import org.chalkspace.solver.syntax.Program;
import org.chalkspace.solver.syntax.Source;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

@Command(
        name = "solve",
        description = "Find the answer sets of a program.",
        sortOptions = false,
        footer = {
            "",
            "Exit status: 0 an answer, 1 no answer set, 2 bad input, 3 stopped early.",
            "",
            "Example:",
            "  chalk solve queens.lp -c n=8 -n 0 --format json"
        })
final class SolveCommand implements Callable<Integer> {
    private static final Duration EXPLANATION_TIME = Duration.ofSeconds(2);

    private final Terminal terminal;

    @Spec
    private CommandSpec spec = CommandSpec.create();

    @Mixin
    private ProgramOptions input = new ProgramOptions();

    @Mixin
    private PluginOptions plugins = new PluginOptions();

    @Option(
            names = {"-n", "--models"},
            paramLabel = "N",
            description = "How many answer sets, or with costs, how many optimal ones; 0 for all (default: 1).")
    private long models = 1;

    @Option(names = "--brave", description = "Show what holds in some answer set.")
    private boolean brave;

    @Option(names = "--cautious", description = "Show what holds in every answer set.")
    private boolean cautious;

    @Option(names = "--count", description = "Count the answer sets.")
    private boolean count;

    @Option(
            names = "--query",
            paramLabel = "ATOM",
            description = "Show the instances of an atom that hold in every answer set; with --brave, in some.")
    private @Nullable String query;

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            description = "One of: ${COMPLETION-CANDIDATES} (default: text).")
    private Format format = Format.TEXT;

    @Option(
            names = "--time-limit",
            paramLabel = "SECONDS",
            description = "Stop after this long, with the best answer so far; 0 for no limit.")
    private double seconds;

    @Option(names = "--meta", description = "Evaluate the program through the metaprograms, which are written in ASP.")
    private boolean meta;

    @Option(names = "--fuzzy", description = "The rules are fuzzy: each atom gets a degree from 0 to 1.")
    private boolean fuzzy;

    @Option(names = "--stats", description = "Report the size of the problem and the work done.")
    private boolean statistics;

    @Option(names = "--verify", description = "Check each answer set with an independent checker.")
    private boolean verify;

    @Option(names = "--threads", paramLabel = "N", description = "Search with 1 or 2 threads (default: 1).")
    private int threads = 1;

    @Option(names = "--seed", paramLabel = "N", description = "Vary the order of the search.")
    private long seed;

    @Option(names = "--no-explain", description = "With no answer set, do not look for the rules that conflict.")
    private boolean quiet;

    @Mixin
    private CsvOutputOptions csv = new CsvOutputOptions();

    SolveCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws Exception {
        require(models >= 0, "-n takes a number of answer sets, or 0 for all");
        require(seconds >= 0, "--time-limit takes a number of seconds, or 0 for no limit");
        require(threads == 1 || threads == 2, "--threads takes 1 or 2");
        require(
                Stream.of(brave, cautious, count).filter(chosen -> chosen).count() <= 1,
                "choose only one of --brave, --cautious and --count");
        require(!count || query == null, "--count counts answer sets, so it takes no --query");
        csv.requireFitFor(format);
        if (fuzzy) {
            requireFitForDegrees();
        }
        Duration limit = seconds == 0 ? Stop.NO_LIMIT : Duration.ofNanos((long) (seconds * 1e9));
        try (PluginOptions unused = plugins) {
            return new Watchdog(terminal, limit).guard(this::solve);
        }
    }

    private void requireFitForDegrees() {
        for (String option :
                List.of("--brave", "--cautious", "--count", "--query", "--meta", "--reified", "--plugin")) {
            require(
                    !spec.commandLine().getParseResult().hasMatchedOption(option),
                    "fuzzy rules do not cover " + option);
        }
        require(format.hasDegrees(), "--format " + format + " has no place for degrees; use text, json or csv");
    }

    private int solve(Watchdog watchdog) throws Exception {
        Optional<Solvable> loaded = watchdog.await(this::load);
        boolean queried = query != null
                || loaded.filter(instance -> !instance.queries().isEmpty()).isPresent();
        Mode mode = count ? Mode.COUNT : brave ? Mode.BRAVE : cautious || queried ? Mode.CAUTIOUS : Mode.ANSWERS;
        Report report = csv.report(
                format, new Report.Target(terminal.out(), terminal.err(), input.files(), mode, statistics), fuzzy);
        SearchOptions search = SearchOptions.DEFAULT.withThreads(threads).withSeed(seed);
        Run run = new Run(
                new Question(mode, models),
                new Settings(input.groundOptions(), search, verify),
                watchdog.stop(),
                report);
        Optional<Outcome> finished =
                loaded.isEmpty() ? Optional.empty() : watchdog.await(() -> run.execute(loaded.get()));
        Outcome outcome = finished.orElseGet(() -> run.abandon(watchdog.reason()));
        int status = report.end(outcome);
        terminal.out().flush();
        outcome.result().interruption().ifPresent(this::reportInterruption);
        if (outcome.result().status() == Result.Status.UNSATISFIABLE && !quiet && !meta) {
            explain(loaded.orElseThrow(), watchdog);
        }
        return status;
    }

    private Solvable load() throws IOException {
        if (fuzzy) {
            return new FuzzyInstance(input.parse(terminal, Dialect.FUZZY), input.facts(terminal));
        }
        Program program = input.parse(terminal);
        if (query != null) {
            program = program.asking(Parser.parseAtom(Source.of("--query", query), program.prefixes()));
        }
        return meta
                ? new Instance(Meta.translate(program, input.facts(terminal)), List.of())
                : input.instance(program, plugins.load(), terminal);
    }

    private void reportInterruption(Problem reason) {
        String advice = reason.equals(Run.OUT_OF_MEMORY) ? "; allow more with CHALK_JAVA_OPTS=-Xmx4g" : "";
        terminal.err().println(reason.place().isEmpty() ? "chalk: " + reason.cause() + advice : reason.toString());
    }

    private void explain(Solvable instance, Watchdog watchdog) throws Exception {
        Stop stop = new Stop(EXPLANATION_TIME, watchdog.stop());
        watchdog.await(() -> instance.explain(input.groundOptions(), stop), stop)
                .flatMap(conflict -> conflict)
                .ifPresent(conflict -> {
                    terminal.err()
                            .println(
                                    conflict.complete()
                                            ? "No answer set, because these conflict:"
                                            : "No answer set, because the other rules and facts cannot meet all of these:");
                    conflict.lines(instance.program().prefixes())
                            .forEach(line -> terminal.err().println("  " + line));
                });
    }

    private void require(boolean condition, String mistake) {
        if (!condition) {
            throw new ParameterException(spec.commandLine(), mistake);
        }
    }
}
