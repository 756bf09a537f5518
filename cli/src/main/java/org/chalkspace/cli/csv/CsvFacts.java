package org.chalkspace.cli.csv;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.syntax.Diagnostic;
import org.chalkspace.solver.syntax.Source;
import org.chalkspace.solver.syntax.Span;
import org.jspecify.annotations.Nullable;

/** Reads a table as facts. */
public final class CsvFacts {
    private static final int MOST_MEGABYTES = 64;
    private static final int MOST_CELLS = 10_000_000;

    private CsvFacts() {}

    /**
     * A fact for each row of data: its number, from 1, and then its cells.
     *
     * @param name of the input, for messages
     * @throws org.chalkspace.solver.syntax.ProgramException if the table is faulty or ambiguous
     */
    public static List<Value.Function> read(
            String predicate, String name, InputStream input, CsvSettings settings, Consumer<Diagnostic> notes)
            throws IOException {
        byte[] bytes = input.readNBytes(MOST_MEGABYTES << 20);
        if (input.read() >= 0) {
            throw new IOException(name + ": a table may have at most " + MOST_MEGABYTES + " MiB");
        }
        Source source = Decoding.decode(name, bytes, settings.encoding(), notes);
        Sheet sheet = Sheet.of(source, settings, notes);
        Layout layout = Layout.of(sheet, settings, notes);
        if ((long) layout.data().size() * layout.endColumn() > MOST_CELLS) {
            throw new IOException(name + ": a table may have at most " + MOST_CELLS + " cells");
        }
        if (layout.data().isEmpty()) {
            notes.accept(Diagnostic.warning(new Span(Source.of(name, ""), 0, 0), "this table has no rows of data"));
        }
        List<List<Value>> columns = values(layout, sheet.separator(), settings.decimalMark(), notes);
        List<Value.Function> facts = new ArrayList<>(layout.data().size());
        for (int row = 0; row < layout.data().size(); row++) {
            List<Value> arguments = new ArrayList<>(columns.size() + 1);
            arguments.add(new Value.Int(row + 1L));
            for (List<Value> column : columns) {
                arguments.add(column.get(row));
            }
            facts.add(new Value.Function(predicate, arguments));
        }
        return facts;
    }

    private static List<List<Value>> values(
            Layout layout, char separator, @Nullable DecimalMark named, Consumer<Diagnostic> notes) {
        List<Column> columns = IntStream.range(layout.firstColumn(), layout.endColumn())
                .mapToObj(index -> new Column(layout.data(), index, separator))
                .toList();
        List<DecimalMark> proved = Stream.of(DecimalMark.values())
                .filter(mark -> columns.stream().anyMatch(column -> column.proves(mark)))
                .toList();
        DecimalMark common = proved.size() == 1 ? proved.get(0) : null;
        return columns.stream()
                .map(column -> column.read(named == null ? column.guessMark(common, notes) : named, notes))
                .toList();
    }
}
