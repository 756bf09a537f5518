package org.chalkspace.cli.csv;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.chalkspace.solver.syntax.Diagnostic;
import org.chalkspace.solver.syntax.ProgramException;
import org.chalkspace.solver.syntax.Source;
import org.jspecify.annotations.Nullable;

/**
 * A text cut into rows, without the empty ones.
 *
 * @param broken where a row with faulty quotes starts, at which the reading ended
 */
record Sheet(char separator, List<Row> rows, @Nullable Integer broken) {
    /** Where two fit alike, the first is likelier: a comma also occurs in names and numbers. */
    private static final List<Character> SEPARATORS = List.of('\t', ';', ',', '|');

    private static final int SAMPLE_ROWS = 200;
    private static final Pattern EXCELS_HINT = Pattern.compile("\"?(?i:sep)=([^\"\n])\"?[,;\t]*(?:\n|\\z)");
    private static final Pattern NO_BREAK_MARGINS = Pattern.compile("^\u00A0+|(?<!\u00A0)\u00A0++\\z");

    /** @throws ProgramException if a row has faulty quotes */
    static Sheet of(Source source, CsvSettings settings, Consumer<Diagnostic> notes) {
        int start = afterLines(source.text(), settings.skip() == null ? 0 : settings.skip());
        Matcher hint = EXCELS_HINT.matcher(source.text());
        Character separator = settings.separator();
        if (hint.lookingAt()) {
            start = Math.max(start, hint.end());
            separator = separator == null ? hint.group(1).charAt(0) : separator;
        }
        Sheet sheet =
                cut(source, start, separator == null ? guess(source, start, notes) : separator, Integer.MAX_VALUE);
        if (sheet.broken != null) {
            throw new ProgramException(Diagnostic.error(
                            Row.lineAt(source, sheet.broken),
                            "a quote in this row is never closed, or text follows the closing quote")
                    .withHint("Inside quotes, write a quote twice. If the separator is not " + name(sheet.separator)
                            + ", give --csv-separator."));
        }
        return sheet;
    }

    private static int afterLines(String text, int lines) {
        int start = 0;
        for (int line = 0; line < lines && start < text.length(); line++) {
            int end = text.indexOf('\n', start);
            start = end < 0 ? text.length() : end + 1;
        }
        return start;
    }

    /** The separator that cuts the most rows into equally many cells. */
    private static char guess(Source source, int start, Consumer<Diagnostic> notes) {
        List<Sheet> samples = SEPARATORS.stream()
                .map(separator -> cut(source, start, separator, SAMPLE_ROWS))
                .toList();
        long most = samples.stream().mapToLong(Sheet::fit).max().orElseThrow();
        if (most == 0) {
            return ',';
        }
        List<Sheet> best =
                samples.stream().filter(sample -> sample.fit() == most).toList();
        Sheet chosen = best.get(0);
        if (best.size() > 1 && !chosen.hasOnlyInNumbers(best.get(1).separator)) {
            notes.accept(Diagnostic.warning(
                            chosen.rows.get(0).span(),
                            "the separator is taken to be " + name(chosen.separator) + ", but "
                                    + name(best.get(1).separator) + " fits as well")
                    .withHint("--csv-separator settles it."));
        }
        return chosen.separator;
    }

    /** How many rows agree on a number of cells; 0 if this separator is only met now and then. */
    private long fit() {
        List<Row> cut = rows.stream().filter(row -> row.written() > 1).toList();
        if (cut.size() * 3 <= rows.size()) {
            return 0;
        }
        return cut.stream().collect(groupingBy(Row::written, counting())).values().stream()
                .reduce(0L, Math::max);
    }

    private boolean hasOnlyInNumbers(char other) {
        return rows.stream()
                .flatMap(row -> row.cells().stream())
                .allMatch(cell -> cell.indexOf(other) < 0 || DecimalMark.isNumber(cell));
    }

    private static Sheet cut(Source source, int start, char separator, int mostRows) {
        CSVFormat format = CSVFormat.RFC4180
                .builder()
                .setDelimiter(separator)
                .setIgnoreSurroundingSpaces(true)
                .get();
        List<Row> rows = new ArrayList<>();
        long linesRead = 0;
        try (CSVParser parser = format.parse(new StringReader(source.text().substring(start)))) {
            Iterator<CSVRecord> records = parser.iterator();
            while (rows.size() < mostRows && records.hasNext()) {
                CSVRecord record = records.next();
                linesRead = parser.getCurrentLineNumber();
                List<String> cells = cellsOf(record);
                if (!cells.isEmpty()) {
                    rows.add(new Row(source, start + (int) record.getCharacterPosition(), cells, record.size()));
                }
            }
            return new Sheet(separator, rows, null);
        } catch (IOException | UncheckedIOException faultyQuotes) {
            return new Sheet(separator, rows, start + afterLines(source.text().substring(start), (int) linesRead));
        }
    }

    private static List<String> cellsOf(CSVRecord record) {
        List<String> cells = new ArrayList<>(record.size());
        for (String cell : record) {
            String bare = cell.indexOf('\u00A0') < 0
                    ? cell
                    : NO_BREAK_MARGINS.matcher(cell).replaceAll("");
            cells.add(bare.isBlank() ? "" : bare);
        }
        while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
            cells.remove(cells.size() - 1);
        }
        return cells;
    }

    static String name(char separator) {
        return separator == '\t' ? "a tab" : "\"" + separator + "\"";
    }
}
