package org.chalkspace.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import org.chalkspace.kp.check.Check;
import org.chalkspace.kp.check.party.Interface;
import org.chalkspace.kp.check.party.Subject;
import org.chalkspace.kp.check.party.Subjects;
import org.chalkspace.kp.check.print.Mermaid;
import org.chalkspace.kp.check.print.Scenario;
import org.chalkspace.kp.check.print.TextReport;
import org.chalkspace.kp.check.report.Bounds;
import org.chalkspace.kp.check.report.Report;
import org.chalkspace.protocol.RefusedException;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.syntax.Includes;
import org.chalkspace.solver.syntax.Parser;
import org.chalkspace.solver.syntax.Printer;
import org.chalkspace.solver.syntax.Program;
import org.chalkspace.solver.syntax.Source;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "check",
        description = "Tell whether rule sets work together, and show how they fail.",
        footer = {"", "Example:", "  chalk check heating.lp alice/windows --property safety.lp"})
final class CheckCommand implements Callable<Integer> {
    private static final Duration NO_LIMIT = Duration.ofNanos(Long.MAX_VALUE);

    enum Format {
        TEXT,
        FACTS,
        JSON,
        MERMAID
    }

    private final Terminal terminal;

    @Parameters(arity = "2..*", paramLabel = "SET", description = "A file of rules, or a published OWNER/SET.")
    private List<String> sets = List.of();

    @Option(
            names = "--interface",
            split = ",",
            paramLabel = "PREDICATE",
            description = "The messages (default: the plain predicates that more than one set mentions).")
    private List<String> messages = new ArrayList<>();

    @Option(names = "--property", paramLabel = "FILE", description = "Rules for what must never be, or stay reachable.")
    private List<Path> properties = new ArrayList<>();

    @Option(names = "--metarules", paramLabel = "FILE", description = "Structural checks of your own.")
    private List<Path> metarules = new ArrayList<>();

    @Option(names = "--vocabulary", paramLabel = "FILE", description = "RDF that declares functional properties.")
    private List<Path> vocabularies = new ArrayList<>();

    @Option(
            names = "--many",
            split = ",",
            paramLabel = "PROPERTY",
            description = "Let the environment give a subject several values of this property at once.")
    private List<String> manyValued = new ArrayList<>();

    @Option(
            names = "--steps",
            paramLabel = "N",
            description = "The longest run to search; 0 to check only the structure (default: ${DEFAULT-VALUE}).")
    private int steps = Bounds.DEFAULT.steps();

    @Option(
            names = "--things",
            paramLabel = "N",
            description =
                    "How many things of each sort to add to those that the rules name (default: ${DEFAULT-VALUE}).")
    private int things = Bounds.DEFAULT.things();

    @Option(
            names = "--time-limit",
            paramLabel = "SECONDS",
            description = "Stop after this long; 0 for no limit (default: ${DEFAULT-VALUE}).")
    private BigDecimal seconds = BigDecimal.valueOf(Bounds.DEFAULT.time().toSeconds());

    @Option(names = "--format", paramLabel = "FORMAT", description = "text (default), facts, json or mermaid.")
    private Format format = Format.TEXT;

    @Option(names = "--save", paramLabel = "DIR", description = "Save each witness in this new folder, for chalk sim.")
    private @Nullable Path folder;

    @Mixin
    private ClientOptions client = new ClientOptions();

    CheckCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        Bounds bounds = new Bounds(steps, things, timeLimit());
        if (folder != null) {
            requireUnused(folder);
        }
        Subject subject = subject();
        Report report = Check.run(subject, bounds);
        print(report);
        if (folder != null) {
            Scenario.saveAll(subject, report, folder)
                    .forEach(saved -> terminal.err().println("saved " + saved));
        }
        return switch (report.verdict()) {
            case COMPATIBLE -> Exit.SUCCESS;
            case INCOMPATIBLE -> Exit.NO;
            case UNKNOWN -> Exit.UNKNOWN;
        };
    }

    private Duration timeLimit() {
        if (seconds.signum() < 0) {
            throw new RefusedException("--time-limit takes a number of seconds, or 0 for no limit");
        }
        return seconds.signum() == 0 ? NO_LIMIT : Duration.ofNanos((long) (seconds.doubleValue() * 1e9));
    }

    private static void requireUnused(Path folder) throws IOException {
        String[] entries = folder.toFile().list();
        if (Files.exists(folder) && (entries == null || entries.length > 0)) {
            throw new IOException(folder + ": is in use; --save needs a new or empty folder");
        }
    }

    private Subject subject() throws IOException {
        Subject subject = Subjects.read(sets, vocabularies, client::connect);
        Set<Value> many = new HashSet<>();
        manyValued.forEach(name -> many.addAll(Interface.iris(name, subject.parties())));
        Interface declared = Interface.parse(messages, subject.parties());
        declared.unmentioned(subject.parties())
                .forEach(name -> terminal.err().println("chalk: warning: no set mentions the message " + name));
        return subject.withMessages(declared)
                .withManyValued(many)
                .withProperties(parse(properties, subject))
                .withMetarules(parse(metarules, subject));
    }

    /** The user's rules may use the sets' prefixes. */
    private static Program parse(List<Path> files, Subject subject) throws IOException {
        List<Source> sources = new ArrayList<>();
        for (Path file : files) {
            sources.add(Source.read(file));
        }
        return Parser.parse(sources, Includes.FILES, subject.prefixes());
    }

    private void print(Report report) {
        PrintWriter out = terminal.out();
        switch (format) {
            case TEXT -> TextReport.print(report, out);
            case JSON -> JsonLine.print(out, json -> ReportJson.write(report, json));
            case MERMAID -> out.print(Mermaid.of(report));
            case FACTS -> {
                Printer printer = new Printer(report.prefixes());
                report.facts().forEach(fact -> out.println(printer.print(fact) + "."));
                TextReport.warn(report, terminal.err());
            }
        }
    }
}
