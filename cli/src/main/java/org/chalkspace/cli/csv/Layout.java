package org.chalkspace.cli.csv;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.chalkspace.solver.syntax.Diagnostic;
import org.chalkspace.solver.syntax.ProgramException;

/** Where a sheet's data lies: below any title and header, and between any empty columns. */
record Layout(List<Row> data, int firstColumn, int endColumn) {
    private static final int MOST_TITLES = 20;
    private static final Pattern FENCE = Pattern.compile("```\\w*");
    private static final Pattern TOTAL = Pattern.compile("(?i)(grand )?totals?:?|sum:?");

    /** @throws ProgramException if a row has more cells than the table has columns */
    static Layout of(Sheet sheet, CsvSettings settings, Consumer<Diagnostic> notes) {
        List<Row> rows = withoutFences(sheet.rows());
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
        boolean header = settings.header() == null ? new Header(rows).guess(notes) : settings.header();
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

    /** A table that was copied from Markdown may have its fences round it. */
    private static List<Row> withoutFences(List<Row> rows) {
        int start = !rows.isEmpty() && isFence(rows.get(0)) ? 1 : 0;
        int end = rows.size() > start && isFence(rows.get(rows.size() - 1)) ? rows.size() - 1 : rows.size();
        return rows.subList(start, end);
    }

    private static boolean isFence(Row row) {
        return row.written() == 1 && FENCE.matcher(row.cell(0)).matches();
    }

    private static boolean isEmptyColumn(List<Row> rows, int column) {
        return rows.stream().allMatch(row -> row.cell(column).isEmpty());
    }

    /** A row with one cell of text may be data too, so it is a title only above a header, or as prose above a gap. */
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
        boolean header = settings.header() == null ? new Header(rest).isLikely() : settings.header();
        boolean isProse = !Cells.isConstant(rows.get(comments).cell(0));
        return (gap && isProse) || header ? titles : comments;
    }

    private static boolean isComment(Row row) {
        return row.cell(0).startsWith("# ") && row.filled() == 1;
    }

    private static boolean isLoneText(Row row) {
        return row.filled() == 1 && !Cells.isTyped(row.cell(row.cells().size() - 1));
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
