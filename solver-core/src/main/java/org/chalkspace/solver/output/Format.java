package org.chalkspace.solver.output;

import java.util.Locale;

/** The formats of results. */
public enum Format {
    TEXT,
    JSON,
    COMPETITION,
    POSIX,
    SAT,
    RULEML,
    SPARQL_XML,
    CSV;

    public Report report(Report.Target target) {
        return switch (this) {
            case TEXT -> new TextReport(target);
            case JSON -> new JsonReport(target);
            case COMPETITION -> new CompetitionReport(target);
            case POSIX -> new PosixReport(target);
            case SAT -> new SatReport(target);
            case RULEML -> new RuleMlReport(target);
            case SPARQL_XML -> new SparqlReport(target);
            case CSV -> CsvStyle.PLAIN.report(target);
        };
    }

    /** Whether it can show a fuzzy answer set. */
    public boolean hasDegrees() {
        return this == TEXT || this == JSON || this == CSV;
    }

    /** The name that users write. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
