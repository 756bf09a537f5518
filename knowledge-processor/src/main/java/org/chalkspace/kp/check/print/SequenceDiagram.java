package org.chalkspace.kp.check.print;

import java.io.PrintWriter;
import java.util.List;
import java.util.function.UnaryOperator;
import org.chalkspace.kp.check.report.Report;

/** Draws the exchange in plain text: a line down for each party, and an arrow across for each message. */
final class SequenceDiagram {
    private static final int MOST_ARROWS = 40;

    /** Room for the shaft and the head of an arrow, and a space on either side of its name. */
    private static final int MARGIN = 8;

    private final List<String> parties;
    private final int spacing;

    private SequenceDiagram(List<String> parties, List<Report.Message> messages) {
        this.parties = parties;
        this.spacing = Math.max(
                messages.stream()
                        .mapToInt(message -> message.name().length() + MARGIN)
                        .max()
                        .orElse(0),
                parties.stream().mapToInt(party -> party.length() + 2).max().orElse(0));
    }

    static void print(Report report, PrintWriter out) {
        List<Report.Message> shown =
                report.exchange().stream().limit(MOST_ARROWS).toList();
        if (shown.isEmpty()) {
            return;
        }
        List<String> parties = report.parties().stream()
                .filter(party -> shown.stream()
                        .anyMatch(message -> message.sender().equals(party)
                                || message.receiver().equals(party)))
                .toList();
        SequenceDiagram diagram = new SequenceDiagram(parties, shown);
        out.println(TextReport.visible(
                diagram.row(UnaryOperator.identity()).toString().stripTrailing()));
        shown.forEach(message -> out.println(TextReport.visible(diagram.arrow(message))));
        if (shown.size() < report.exchange().size()) {
            out.println("and " + (report.exchange().size() - shown.size()) + " more, which --format mermaid shows");
        }
        out.println();
    }

    private StringBuilder row(UnaryOperator<String> cell) {
        StringBuilder row = new StringBuilder();
        parties.stream().map(cell).forEach(text -> row.append(text).append(" ".repeat(spacing - text.length())));
        return row;
    }

    /** An arrow that is not received ends in an x. */
    private String arrow(Report.Message message) {
        int from = parties.indexOf(message.sender()) * spacing;
        int to = parties.indexOf(message.receiver()) * spacing;
        String label = "-- " + message.name() + " ";
        String shaft = label + "-".repeat(Math.abs(to - from) - 2 - label.length());
        String head = message.received() ? (from < to ? ">" : "<") : "x";
        String arrow = from < to ? shaft + head : head + shaft;
        return row(party -> "|")
                .replace(Math.min(from, to) + 1, Math.max(from, to), arrow)
                .toString()
                .stripTrailing();
    }
}
