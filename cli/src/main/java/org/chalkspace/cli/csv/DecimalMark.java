package org.chalkspace.cli.csv;

import java.math.BigDecimal;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The two ways in which spreadsheets write numbers. */
public enum DecimalMark {
    POINT('.', ','),
    COMMA(',', '.');

    private static final int LONGEST_NUMBER = 1000;

    /** Thin and no-break spaces, and the apostrophes of Switzerland. A plain space would take in telephone numbers. */
    private static final String OTHER_GROUPING = "\u00A0\u2009\u202F'\u2019";

    private static final Pattern IP_ADDRESS = Pattern.compile("\\d{1,3}(\\.\\d{3}){3}");

    private final char mark;
    private final String grouping;
    private final Pattern number;

    DecimalMark(char mark, char thousands) {
        this.mark = mark;
        this.grouping = thousands + OTHER_GROUPING;
        // A zero or a plus sign in front marks a code, which would lose it as a number.
        String whole = "0|[1-9]\\d*+|[1-9]\\d{0,2}(?:[" + grouping + "]\\d{3})++";
        String fraction = "[" + mark + "]\\d++";
        this.number = Pattern.compile(
                "[-\u2212]?(?:(?:" + whole + ")(?:" + fraction + ")?|" + fraction + ")(?:[eE][-+]?\\d{1,3})?");
    }

    /** Whether the text is a number with either mark. */
    static boolean isNumber(String text) {
        return POINT.read(text) != null || COMMA.read(text) != null;
    }

    /** The number that the text is with this mark, if it is one. */
    @Nullable
    BigDecimal read(String text) {
        if (text.length() > LONGEST_NUMBER
                || !number.matcher(text).matches()
                || IP_ADDRESS.matcher(text).matches()) {
            return null;
        }
        var plain = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); i++) {
            char character = text.charAt(i);
            if (grouping.indexOf(character) < 0) {
                plain.append(character == mark ? '.' : character == '\u2212' ? '-' : character);
            }
        }
        return new BigDecimal(plain.toString());
    }

    /** Whether the text is a number with this mark, and none with the other. */
    boolean isProvedBy(String text) {
        return hasMark(text) && read(text) != null && (this == POINT ? COMMA : POINT).read(text) == null;
    }

    /** Whether the text is another number with each mark, as {@code 1,234} is. */
    static boolean isAmbiguous(String text) {
        return hasMark(text) && POINT.read(text) != null && COMMA.read(text) != null;
    }

    private static boolean hasMark(String text) {
        return text.indexOf('.') >= 0 || text.indexOf(',') >= 0;
    }
}
