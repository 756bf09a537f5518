package org.chalkspace.kp.check.print;

import static java.util.stream.Collectors.joining;

import java.util.OptionalInt;
import org.chalkspace.kp.check.report.Finding;
import org.chalkspace.kp.check.report.Report;
import org.chalkspace.kp.check.report.Witness;
import org.chalkspace.kp.check.report.Wording;

/** Writes the exchange, and then the steps of each witness, as a Mermaid sequence diagram. */
public final class Mermaid {
    private static final String BOARD = "board";

    private final Report report;
    private final StringBuilder text = new StringBuilder("sequenceDiagram\n");

    private Mermaid(Report report) {
        this.report = report;
    }

    public static String of(Report report) {
        Mermaid diagram = new Mermaid(report);
        report.parties().forEach(party -> diagram.line("participant " + diagram.id(party) + " as " + escaped(party)));
        if (report.findings().stream().anyMatch(finding -> finding.witness().isPresent())) {
            diagram.line("participant " + BOARD);
        }
        for (Report.Message message : report.exchange()) {
            diagram.line(diagram.id(message.sender()) + (message.received() ? "->>" : "-x")
                    + diagram.id(message.receiver()) + ": " + escaped(message.name()));
        }
        report.findings().forEach(diagram::finding);
        return diagram.text.toString();
    }

    private void finding(Finding finding) {
        String last = finding.witness().isPresent()
                ? BOARD
                : id(report.parties().get(report.parties().size() - 1));
        line("Note over " + id(report.parties().get(0)) + "," + last + ": "
                + escaped(finding.kind() + ": " + finding.message()));
        finding.witness().ifPresent(this::steps);
    }

    private void steps(Witness witness) {
        Wording wording = new Wording(report.prefixes());
        for (int i = 0; i < witness.steps().size(); i++) {
            Witness.Step step = witness.steps().get(i);
            if (witness.repeatsFrom().equals(OptionalInt.of(i))) {
                line("loop for ever");
            }
            String changes = escaped(TextReport.changes(step, wording));
            line(step.party()
                            .map(party -> id(party) + "->>" + BOARD + ": ")
                            .orElse("Note over " + BOARD + ": the environment ")
                    + changes);
        }
        witness.repeatsFrom().ifPresent(first -> line("end"));
    }

    private String id(String party) {
        return "set" + (report.parties().indexOf(party) + 1);
    }

    /** Anything that could be Mermaid's syntax or markup becomes an entity code. */
    private static String escaped(String words) {
        return words.codePoints()
                .mapToObj(c -> Character.isLetterOrDigit(c) || " _.,:/@()'-".indexOf(c) >= 0
                        ? Character.toString(c)
                        : "#" + c + ";")
                .collect(joining());
    }

    private void line(String line) {
        text.append("    ").append(line).append('\n');
    }
}
