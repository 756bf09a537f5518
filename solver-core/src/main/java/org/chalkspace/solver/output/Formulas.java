package org.chalkspace.solver.output;

/**
 * Keeps a spreadsheet from running text as a formula, by an apostrophe wherever one could start. That is at the start of
 * a cell, and also after a line end or another separator: a spreadsheet that expects that one cuts the cell there.
 */
public final class Formulas {
    private static final String SIGNS = "=+-@\uFF1D\uFF0B\uFF0D\uFF20";
    private static final String BREAKS = ",;\t\r\n";

    private Formulas() {}

    public static String disarm(String text, char separator) {
        var safe = new StringBuilder(text.length() + 1);
        for (int i = 0; i < text.length(); i++) {
            if (mayStartCell(text, i, separator) && isFormula(text, i)) {
                safe.append('\'');
            }
            safe.append(text.charAt(i));
        }
        return safe.toString();
    }

    /** Undoes {@link #disarm}. */
    public static String restore(String text, char separator) {
        var original = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); i++) {
            if (!(text.charAt(i) == '\'' && mayStartCell(text, i, separator) && isFormula(text, i))) {
                original.append(text.charAt(i));
            }
        }
        return original.toString();
    }

    private static boolean mayStartCell(String text, int at, char separator) {
        return at == 0 || (text.charAt(at - 1) != separator && BREAKS.indexOf(text.charAt(at - 1)) >= 0);
    }

    /** It looks past apostrophes too, so that text that has its own gets one more, and reads back as it was. */
    private static boolean isFormula(String text, int start) {
        int at = start;
        while (at < text.length() && isPassedOver(text.charAt(at))) {
            at++;
        }
        if (at == text.length()) {
            return false;
        }
        char first = text.charAt(at);
        return SIGNS.indexOf(first) >= 0 || (start == 0 && BREAKS.indexOf(first) >= 0 && Character.isISOControl(first));
    }

    private static boolean isPassedOver(char character) {
        return character == '\''
                || character == '"'
                || Character.isSpaceChar(character)
                || Character.getType(character) == Character.FORMAT
                || (Character.isISOControl(character) && BREAKS.indexOf(character) < 0);
    }
}
