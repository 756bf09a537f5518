package org.chalkspace.solver.output;

/**
 * How a table is written.
 *
 * @param degrees whether the answers are fuzzy, and so have other columns
 */
public record CsvStyle(Separator separator, boolean byteOrderMark, boolean degrees) {
    static final CsvStyle PLAIN = new CsvStyle(Separator.COMMA, false, false);

    /** A spreadsheet that expects semicolons does so because its numbers have decimal commas. */
    public enum Separator {
        COMMA(',', '.'),
        SEMICOLON(';', ','),
        TAB('\t', '.');

        final char character;
        final char decimalMark;

        Separator(char character, char decimalMark) {
            this.character = character;
            this.decimalMark = decimalMark;
        }
    }

    public Report report(Report.Target target) {
        return new CsvReport(target, this);
    }
}
