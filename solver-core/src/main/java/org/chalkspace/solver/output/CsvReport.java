package org.chalkspace.solver.output;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.chalkspace.solver.Answer;
import org.chalkspace.solver.Result;
import org.chalkspace.solver.Value;
import org.jspecify.annotations.Nullable;

/** A table for spreadsheets, quoted as RFC 4180 says. The verdict has no cell, so it goes to the second stream. */
final class CsvReport extends Report {
    private static final List<String> GRADED_COLUMNS = List.of("answer", "atom", "degree");

    private final CsvStyle style;

    CsvReport(Target target, CsvStyle style) {
        super(target);
        this.style = style;
    }

    @Override
    void write(Answer answer) {
        Table table = new Table(subject, target.mode());
        if (answers == 1) {
            writeHeader();
        }
        if (table.columns().isEmpty()) {
            out.println(!answer.shown().isEmpty());
            return;
        }
        for (Map<String, Value> row : table.rows(answer, answers)) {
            writeRow(table.columns().stream().map(row::get).map(this::cell));
        }
    }

    @Override
    void write(Answer answer, Map<Value, Value> degrees) {
        if (answers == 1) {
            writeHeader();
        }
        String number = Long.toString(answers);
        if (answer.shown().isEmpty()) {
            writeRow(Stream.of(number, "", ""));
        }
        answer.shown().forEach(atom -> writeRow(Stream.of(number, cell(atom), cell(degrees.get(atom)))));
    }

    private void writeHeader() {
        List<String> columns = style.degrees() ? GRADED_COLUMNS : new Table(subject, target.mode()).columns();
        if (style.byteOrderMark()) {
            out.print('\uFEFF');
        }
        writeRow(columns.isEmpty() ? Stream.of("holds") : columns.stream().map(this::quoted));
    }

    private void writeRow(Stream<String> cells) {
        out.println(cells.collect(joining(String.valueOf(style.separator().character))));
    }

    private String cell(@Nullable Value value) {
        if (value == null || value instanceof Value.Int || value instanceof Value.Decimal) {
            return value == null ? "" : value.toString().replace('.', style.separator().decimalMark);
        }
        if (value instanceof Value.Iri iri) {
            return quoted(subject.prefixes().shorten(iri.iri()));
        }
        return quoted(value instanceof Value.Str string ? string.text() : text(value));
    }

    private String quoted(String text) {
        String safe = Formulas.disarm(text, style.separator().character);
        boolean plain = !safe.isEmpty()
                && safe.equals(safe.strip())
                && safe.chars().noneMatch(character -> ",;\"\t\r\n".indexOf(character) >= 0);
        return plain ? safe : '"' + safe.replace("\"", "\"\"") + '"';
    }

    @Override
    void close(Result result, Map<String, Number> statistics) {
        if (answers == 0 && result.status() != Result.Status.UNKNOWN) {
            writeHeader();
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
