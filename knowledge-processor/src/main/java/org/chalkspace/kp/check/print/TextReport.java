package org.chalkspace.kp.check.print;

import static java.util.stream.Collectors.joining;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.chalkspace.kp.check.report.Bounds;
import org.chalkspace.kp.check.report.Cited;
import org.chalkspace.kp.check.report.Coverage;
import org.chalkspace.kp.check.report.Finding;
import org.chalkspace.kp.check.report.Report;
import org.chalkspace.kp.check.report.Witness;
import org.chalkspace.kp.check.report.Wording;

/** Prints a report for a person. */
public final class TextReport {
    private static final int WIDEST_RULE = 150;
    private static final int MOST_RULES = 12;

    private final Report report;
    private final PrintWriter out;
    private final Wording wording;

    private TextReport(Report report, PrintWriter out) {
        this.report = report;
        this.out = out;
        this.wording = new Wording(report.prefixes());
    }

    public static void print(Report report, PrintWriter out) {
        TextReport text = new TextReport(report, out);
        SequenceDiagram.print(report, out);
        report.findings().forEach(text::finding);
        text.verdict();
    }

    /** Prints one line for each finding, and one for a search that was not finished. */
    public static void warn(Report report, PrintWriter err) {
        for (Finding finding : report.findings()) {
            String places =
                    finding.rules().stream().map(Cited::place).distinct().collect(joining(", "));
            err.println(visible("warning: " + finding.kind() + ": " + finding.message() + " (" + places + ")"));
        }
        report.coverage().gaps().forEach(gap -> err.println(visible("note: not checked: " + gap)));
    }

    /** The bounds, a sentence at a time. */
    public static List<String> bounds(Report report) {
        Coverage coverage = report.coverage();
        if (coverage.searches() == 0) {
            return List.of(
                    "No rules oppose or feed back into one another, so no bound applies to conflicts and loops.");
        }
        Bounds bounds = coverage.bounds();
        if (bounds.steps() == 0) {
            return List.of();
        }
        List<String> sentences = new ArrayList<>();
        sentences.add(
                "Bound: runs of up to " + bounds.steps() + " steps, on boards made of the rules' constants, the edges"
                        + " of their comparisons, and " + count(bounds.things(), "more thing") + " of each sort.");
        if (!coverage.singleValued().isEmpty()) {
            Wording wording = new Wording(report.prefixes());
            sentences.add("Assumed: the environment gives a subject one value at a time of "
                    + Wording.list(
                            coverage.singleValued().stream().map(wording::of).toList()) + ".");
        }
        coverage.narrowed().forEach(narrowed -> sentences.add("Smaller bound: " + narrowed + "."));
        return sentences;
    }

    /** Who steps, and what it does. */
    public static String step(Witness.Step step, Wording wording) {
        return step.party().orElse("the environment") + " " + changes(step, wording)
                + (step.choice().isPresent() ? " (one of its equally good answers)" : "");
    }

    /** What a step does, such as {@code deletes ex:a ex:b 1; inserts ex:a ex:b 2}. */
    static String changes(Witness.Step step, Wording wording) {
        return step.changes().stream()
                .map(change -> change.verb().name().toLowerCase(Locale.ROOT) + " " + wording.of(change.atom()))
                .collect(joining("; "));
    }

    /** Control characters in a name would command the terminal. */
    static String visible(String text) {
        return text.replaceAll("\\p{Cc}", " ");
    }

    private void finding(Finding finding) {
        line(finding.kind() + ": " + finding.message());
        for (Cited rule : finding.rules().stream().limit(MOST_RULES).toList()) {
            String text = rule.text();
            line("  " + rule.place() + ": "
                    + (text.length() > WIDEST_RULE ? text.substring(0, WIDEST_RULE) + "..." : text));
        }
        if (finding.rules().size() > MOST_RULES) {
            line("  and " + count(finding.rules().size() - MOST_RULES, "more rule"));
        }
        finding.witness().ifPresent(this::witness);
        out.println();
    }

    private void witness(Witness witness) {
        line("  On this board:");
        new Turtle(report).lines(witness).forEach(triple -> line("    " + triple));
        int number = 0;
        for (Witness.Step step : witness.steps()) {
            line("  " + ++number + ". " + step(step, wording));
        }
        witness.repeatsFrom().ifPresent(first -> line("  and so on from step " + (first + 1)));
    }

    private void verdict() {
        String parties = Wording.list(report.parties());
        line(
                switch (report.verdict()) {
                    case COMPATIBLE -> parties + " are compatible.";
                    case INCOMPATIBLE ->
                        parties + " are incompatible: "
                                + count(report.findings().size(), "finding") + ".";
                    case UNKNOWN -> "It is unknown whether " + parties + " work together.";
                });
        report.coverage().gaps().forEach(gap -> line("Not covered: " + gap + "."));
        if (report.verdict() == Report.Verdict.COMPATIBLE || report.coverage().searches() > 0) {
            bounds(report).forEach(this::line);
        }
    }

    private static String count(int number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }

    private void line(String text) {
        out.println(visible(text));
    }
}
