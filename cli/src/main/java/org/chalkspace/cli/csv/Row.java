package org.chalkspace.cli.csv;

import java.util.List;
import org.chalkspace.solver.syntax.Source;
import org.chalkspace.solver.syntax.Span;

/**
 * A row that is not empty, and where it starts.
 *
 * @param cells up to the last one that is not empty
 * @param written how many cells the file has for it
 */
record Row(Source source, int start, List<String> cells, int written) {
    /** A cell that the row lacks is empty. */
    String cell(int column) {
        return column < cells.size() ? cells.get(column) : "";
    }

    long filled() {
        return cells.stream().filter(cell -> !cell.isEmpty()).count();
    }

    Span span() {
        return lineAt(source, start);
    }

    static Span lineAt(Source source, int start) {
        int end = source.text().indexOf('\n', start);
        return new Span(source, start, end < 0 ? source.text().length() : end);
    }
}
