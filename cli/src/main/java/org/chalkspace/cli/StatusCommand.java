package org.chalkspace.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.chalkspace.protocol.Client;
import org.chalkspace.protocol.KpReport;
import org.chalkspace.protocol.Status;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "status",
        description = "Show a space's version, its KPs and their problems.",
        footer = {"", "Example:", "  chalk status --format json"})
final class StatusCommand implements Callable<Integer> {
    enum Format {
        TEXT,
        JSON
    }

    private final Terminal terminal;

    @Option(names = "--format", paramLabel = "FORMAT", description = "text (the default) or json.")
    private Format format = Format.TEXT;

    @Mixin
    private ClientOptions client = new ClientOptions();

    StatusCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        Status status;
        try (Client space = client.connect()) {
            status = space.status();
        }
        switch (format) {
            case TEXT -> printText(status, terminal.out());
            case JSON -> JsonLine.print(terminal.out(), json -> writeJson(status, json));
        }
        return Exit.SUCCESS;
    }

    private void printText(Status status, PrintWriter out) {
        out.println("space " + status.space() + ", version " + status.version() + ", leader " + status.leader());
        if (status.kps().isEmpty()) {
            out.println("no KPs");
            return;
        }
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("KP", "STATE", "STEPS", "STALE", "LAST", "MEAN"));
        for (Status.Kp kp : status.kps()) {
            KpReport.Steps steps = kp.report().steps();
            rows.add(List.of(
                    kp.name(),
                    kp.report().state(),
                    Long.toString(steps.count()),
                    Long.toString(steps.stale()),
                    String.format(Locale.ROOT, "%.1f ms", millis(steps.last())),
                    String.format(Locale.ROOT, "%.1f ms", meanMillis(steps))));
        }
        Columns.print(rows, out);
        for (Status.Kp kp : status.kps()) {
            for (String problem : problems(kp.report())) {
                out.println(
                        kp.name() + ": " + problem.lines().map(Columns::plain).collect(Collectors.joining("\n  ")));
            }
        }
    }

    private void writeJson(Status status, JsonGenerator json) throws IOException {
        json.writeStringField("space", status.space());
        json.writeNumberField("version", status.version());
        json.writeStringField("leader", status.leader());
        json.writeArrayFieldStart("kps");
        for (Status.Kp kp : status.kps()) {
            KpReport report = kp.report();
            json.writeStartObject();
            json.writeStringField("name", kp.name());
            json.writeStringField("state", report.state());
            JsonLine.strings(json, "problems", problems(report));
            JsonLine.strings(json, "rules", new TreeSet<>(report.rules().keySet()));
            json.writeBooleanField("settled", kp.settled());
            json.writeNumberField("steps", report.steps().count());
            json.writeNumberField("staleSteps", report.steps().stale());
            json.writeNumberField("lastStepMillis", millis(report.steps().last()));
            json.writeNumberField("meanStepMillis", meanMillis(report.steps()));
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    /** The problems that the caller may see, and the notices for the caller. */
    private List<String> problems(KpReport report) {
        return report.problemsFor(client.identity().party().name());
    }

    private static double meanMillis(KpReport.Steps steps) {
        return millis(steps.total().dividedBy(Math.max(1, steps.count())));
    }

    private static double millis(Duration time) {
        return time.toNanos() / 1e6;
    }
}
