package org.chalkspace.cli.csv;

import java.io.IOException;
import java.io.StringReader;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.chalkspace.solver.output.Formulas;

/** Copies standard CSV so that none of its text can become a formula. */
public final class Disarming {
    private static final Pattern NEGATIVE_NUMBER = Pattern.compile("-(\\d++\\.?\\d*+|\\.\\d++)([eE][+-]?\\d++)?");
    private static final Pattern NEEDS_QUOTES = Pattern.compile("[,\"\r\n]");

    private Disarming() {}

    public static void copy(String table, Appendable out) throws IOException {
        try (CSVParser rows = CSVFormat.RFC4180.parse(new StringReader(table))) {
            for (CSVRecord row : rows) {
                String line = String.join(",", row.stream().map(Disarming::cell).toList());
                // Readers skip an empty line.
                out.append(line.isEmpty() ? "\"\"" : line).append("\r\n");
            }
        }
    }

    private static String cell(String text) {
        String safe = NEGATIVE_NUMBER.matcher(text).matches() ? text : Formulas.disarm(text, ',');
        return NEEDS_QUOTES.matcher(safe).find() ? '"' + safe.replace("\"", "\"\"") + '"' : safe;
    }
}
