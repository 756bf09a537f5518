package org.chalkspace.kp.check.report;

import org.chalkspace.kp.check.party.Party;
import org.chalkspace.solver.syntax.Printer;
import org.chalkspace.solver.syntax.Span;
import org.chalkspace.solver.syntax.Statement;

/** A rule that has a part in a finding, with its text on one line. */
public record Cited(String party, String file, int line, String text) {
    public static Cited of(Party party, Statement rule) {
        Span span = rule.span();
        // A comment would swallow the rest of the line.
        String text = span.text().isBlank() || span.text().contains("%")
                ? new Printer(party.normal().prefixes()).print(rule)
                : span.text().replaceAll("\\s*\\n\\s*", " ");
        return new Cited(party.name(), span.source().name(), span.line(), text);
    }

    public String place() {
        return file + ":" + line;
    }
}
