package org.chalkspace.solver.output;

import static java.util.stream.Collectors.joining;

import java.util.Map;
import org.chalkspace.solver.Answer;
import org.chalkspace.solver.Result;
import org.chalkspace.solver.Value;
import org.jspecify.annotations.Nullable;

/** A table for spreadsheets, quoted as RFC 4180 says. The verdict has no cell, so it goes to the second stream. */
final class CsvReport extends Report {
    CsvReport(Target target) {
        super(target);
    }

    @Override
    void write(Answer answer) {
        Table table = new Table(subject, target.mode());
        if (answers == 1) {
            writeHeader(table);
        }
        if (table.columns().isEmpty()) {
            out.println(!answer.shown().isEmpty());
            return;
        }
        for (Map<String, Value> row : table.rows(answer, answers)) {
            out.println(table.columns().stream().map(row::get).map(this::cell).collect(joining(",")));
        }
    }

    private void writeHeader(Table table) {
        out.println(
                table.columns().isEmpty()
                        ? "holds"
                        : table.columns().stream().map(CsvReport::quoted).collect(joining(",")));
    }

    private String cell(@Nullable Value value) {
        if (value == null || value instanceof Value.Int || value instanceof Value.Decimal) {
            return value == null ? "" : value.toString();
        }
        if (value instanceof Value.Iri iri) {
            return quoted(subject.prefixes().shorten(iri.iri()));
        }
        return quoted(value instanceof Value.Str string ? string.text() : text(value));
    }

    /** An apostrophe keeps a spreadsheet from running text as a formula. */
    private static String quoted(String text) {
        String start = text.stripLeading();
        boolean formula = text.startsWith("\t")
                || text.startsWith("\r")
                || (!start.isEmpty() && "=+-@".indexOf(start.charAt(0)) >= 0);
        String safe = formula ? "'" + text : text;
        boolean plain = !safe.isEmpty() && safe.chars().noneMatch(character -> ",;\"\t\r\n".indexOf(character) >= 0);
        return plain ? safe : '"' + safe.replace("\"", "\"\"") + '"';
    }

    @Override
    void close(Result result, Map<String, Number> statistics) {
        if (answers == 0 && result.status() != Result.Status.UNKNOWN) {
            writeHeader(new Table(subject, target.mode()));
        }
        if (isCounting(result)) {
            out.println(result.count());
        }
        if (result.status() != Result.Status.SATISFIABLE) {
            target.err().println(verdict(result));
        }
        list(statistics, target.err(), "", ": ");
    }
}
