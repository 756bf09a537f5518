package org.chalkspace.cli.csv;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.chalkspace.solver.syntax.Diagnostic;
import org.chalkspace.solver.syntax.ProgramException;

/** Where a sheet's data lies: below any title and header, and between any empty columns. */
record Layout(List<Row> data, int firstColumn, int endColumn) {
    private static final int SAMPLE_ROWS = 200;
    private static final int MOST_TITLES = 20;
    private static final Pattern DATE_OR_TRUTH = Pattern.compile("(?is)true|false|\\d{1,4}[-/.:]\\d\\d?\\b.*");
    private static final Pattern TOTAL = Pattern.compile("(?i)(grand )?totals?:?|sum:?");

    /** In a table that has only text, nothing else tells a header. */
    private static final Set<String> USUAL_NAMES =
            Set.of("id", "name", "from", "to", "source", "target", "key", "value", "type", "description");

    /** @throws ProgramException if a row has more cells than the table has columns */
    static Layout of(Sheet sheet, CsvSettings settings, Consumer<Diagnostic> notes) {
        List<Row> rows = sheet.rows();
        int titles = settings.skip() == null ? titles(rows, settings) : 0;
        if (titles > 0) {
            notes.accept(Diagnostic.note(
                            rows.get(0).span(),
                            "what stands above line " + rows.get(titles).span().line()
                                    + " is taken for a title, and skipped")
                    .withHint("--csv-skip says how many lines stand above the table."));
        }
        rows = rows.subList(titles, rows.size());
        if (rows.isEmpty()) {
            return new Layout(rows, 0, 0);
        }
        boolean header = settings.header() == null ? guessHeader(rows, notes) : settings.header();
        List<Row> data = rows.subList(header ? 1 : 0, rows.size());
        int width = header ? rows.get(0).written() : usualWidth(rows);
        int end = rows.stream().mapToInt(row -> row.cells().size()).max().orElseThrow();
        checkRows(data, width, end, sheet.separator(), notes);
        int first = 0;
        while (isEmptyColumn(rows, first)) {
            first++;
        }
        return new Layout(data, first, end);
    }

    private static boolean isEmptyColumn(List<Row> rows, int column) {
        return rows.stream().allMatch(row -> row.cell(column).isEmpty());
    }

    /** A row with one cell of text may be data too, so it is a title only if a header or a gap follows. */
    private static int titles(List<Row> rows, CsvSettings settings) {
        int comments = 0;
        while (comments < rows.size() - 1 && isComment(rows.get(comments))) {
            comments++;
        }
        int titles = comments;
        while (titles < rows.size() && titles - comments < MOST_TITLES && isLoneText(rows.get(titles))) {
            titles++;
        }
        if (titles == comments || titles == rows.size() || rows.get(titles).filled() == 1) {
            return comments;
        }
        List<Row> rest = rows.subList(titles, rows.size());
        boolean gap = rest.get(0).span().line() > rows.get(titles - 1).span().line() + 1;
        boolean header = settings.header() == null ? looksLikeHeader(rest) : settings.header();
        return gap || header ? titles : comments;
    }

    private static boolean isComment(Row row) {
        return row.cell(0).startsWith("# ") && row.filled() == 1;
    }

    private static boolean isLoneText(Row row) {
        return row.filled() == 1 && !isTyped(row.cell(row.cells().size() - 1));
    }

    private static boolean guessHeader(List<Row> rows, Consumer<Diagnostic> notes) {
        Row first = rows.get(0);
        boolean header = looksLikeHeader(rows);
        if (header) {
            notes.accept(
                    Diagnostic.note(first.span(), "this row is taken for a header; --csv-header yes or no settles it"));
        } else if (namesTypedColumn(rows) || (isAllText(first) && !recurs(rows))) {
            notes.accept(Diagnostic.note(
                    first.span(), "this row is taken for data; if it is a header, give --csv-header yes"));
        }
        return header;
    }

    private static boolean looksLikeHeader(List<Row> rows) {
        Row first = rows.get(0);
        boolean usualName =
                first.cells().stream().anyMatch(cell -> USUAL_NAMES.contains(cell.toLowerCase(Locale.ROOT)));
        return (isAllText(first) && namesTypedColumn(rows))
                || (usualName && !recurs(rows) && (isAllText(first) || hasYears(first)));
    }

    private static boolean hasYears(Row row) {
        return row.cells().stream().filter(Layout::isTyped).allMatch(cell -> cell.matches("(19|20)\\d\\d"));
    }

    private static boolean isAllText(Row row) {
        return row.cells().stream().noneMatch(Layout::isTyped);
    }

    /** Whether the first row has text above a column of mostly numbers, dates or truth values. */
    private static boolean namesTypedColumn(List<Row> rows) {
        Row first = rows.get(0);
        return IntStream.range(0, first.cells().size())
                .filter(column -> !first.cell(column).isEmpty() && !isTyped(first.cell(column)))
                .anyMatch(column -> {
                    List<String> cells = below(rows).stream()
                            .map(row -> row.cell(column))
                            .filter(cell -> !cell.isEmpty())
                            .toList();
                    long typed = cells.stream().filter(Layout::isTyped).count();
                    return typed > 0 && typed * 2 >= cells.size();
                });
    }

    /** Whether some text of the first row comes again, as a value does and a column's name seldom does. */
    private static boolean recurs(List<Row> rows) {
        Set<String> first = Set.copyOf(rows.get(0).cells());
        return below(rows).stream()
                .flatMap(row -> row.cells().stream())
                .anyMatch(cell -> !cell.isEmpty() && first.contains(cell));
    }

    private static List<Row> below(List<Row> rows) {
        return rows.subList(1, Math.min(rows.size(), SAMPLE_ROWS));
    }

    private static boolean isTyped(String cell) {
        String bare = cell.strip();
        return DecimalMark.isNumber(bare)
                || Cells.isCodeOrAmount(bare)
                || DATE_OR_TRUTH.matcher(bare).matches();
    }

    /** The commonest number of cells in a row; of two, the greater. */
    private static int usualWidth(List<Row> rows) {
        return rows.stream().collect(groupingBy(Row::written, counting())).entrySet().stream()
                .max(Map.Entry.<Integer, Long>comparingByValue().thenComparing(Map.Entry.comparingByKey()))
                .orElseThrow()
                .getKey();
    }

    private static void checkRows(List<Row> data, int width, int end, char separator, Consumer<Diagnostic> notes) {
        for (Row row : data) {
            if (row.cells().size() > width) {
                throw new ProgramException(Diagnostic.error(
                                row.span(), "this row has " + row.cells().size() + " cells, and the table " + width)
                        .withHint("Put quotes round a cell that holds " + Sheet.name(separator)
                                + ". If that is not the separator, give --csv-separator."));
            }
        }
        data.stream()
                .filter(row -> row.written() < end)
                .findFirst()
                .ifPresent(row -> notes.accept(Diagnostic.warning(
                        row.span(),
                        "this row has only " + row.written() + " of " + end + " cells; the rest are read as empty")));
        data.stream()
                .skip(Math.max(1, data.size() - 1))
                .filter(row -> TOTAL.matcher(row.cell(0)).matches())
                .forEach(row -> notes.accept(
                        Diagnostic.warning(row.span(), "this looks like a row of totals, and is read as data")));
    }
}
