package org.chalkspace.simulations.bench;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What a run measured.
 *
 * @param chart an SVG image, if reactions were measured
 */
public record Results(String machine, List<Row> rows, Optional<String> chart) {
    private static final List<String> HEADINGS =
            List.of("Measure", "Chalkspace", "Against", "Ratio", "Target", "Result");

    /** A longer cell pushes the rest of its own row along, and no other. */
    private static final int WIDEST = 64;

    public boolean has(Row.Verdict verdict) {
        return rows.stream().anyMatch(row -> row.verdict() == verdict);
    }

    /** The lines of a Markdown table, padded so that it also reads well in a terminal. */
    public List<String> table() {
        List<List<String>> cells = new ArrayList<>(List.of(HEADINGS));
        rows.forEach(row -> cells.add(cellsOf(row)));
        int[] widths = new int[HEADINGS.size()];
        for (List<String> line : cells) {
            for (int i = 0; i < widths.length; i++) {
                int width = line.get(i).length();
                widths[i] = width > WIDEST ? widths[i] : Math.max(widths[i], width);
            }
        }
        cells.add(1, IntStream.of(widths).mapToObj("-"::repeat).toList());
        return cells.stream().map(line -> padded(line, widths)).toList();
    }

    private static List<String> cellsOf(Row row) {
        return Stream.of(row.measure(), row.ours(), row.against(), row.ratio(), row.target(), "" + row.verdict())
                .map(cell -> cell.replaceAll("\\p{Cntrl}+", " ").replace("|", "\\|"))
                .toList();
    }

    private static String padded(List<String> cells, int[] widths) {
        return IntStream.range(0, widths.length)
                .mapToObj(i -> String.format("%-" + widths[i] + "s", cells.get(i)))
                .collect(joining(" | ", "| ", " |"));
    }
}
