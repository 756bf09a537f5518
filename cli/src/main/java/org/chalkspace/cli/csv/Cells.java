package org.chalkspace.cli.csv;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.output.Formulas;

/** What a cell means to the rules. Quotes make no difference, since spreadsheets add them as they please. */
final class Cells {
    private static final Pattern CONSTANT = Pattern.compile("[a-z][A-Za-z0-9_]*");
    private static final Pattern CODE = Pattern.compile("0\\d+|\\+\\d[\\d.,]*");
    private static final Pattern AMOUNT =
            Pattern.compile("[-(]?\\p{Sc}\\h?-?\\d[\\d.,\\h]*+\\)?|-?\\d[\\d.,\\h]*+[%\\p{Sc}]");
    private static final Pattern DATE_OR_TRUTH = Pattern.compile("(?is)true|false|\\d{1,4}[-/.:]\\d\\d?\\b.*");

    /** The way to keep Excel from dropping the zeros of {@code 007}. */
    private static final Pattern FORCED_TEXT = Pattern.compile("=\"([^\"]*)\"");

    private Cells() {}

    static Value value(String cell, DecimalMark mark, char separator) {
        BigDecimal number = mark.read(cell.strip());
        if (number != null) {
            return Value.number(number);
        }
        if (cell.equalsIgnoreCase("true") || cell.equalsIgnoreCase("false")) {
            return new Value.Function(cell.toLowerCase(Locale.ROOT));
        }
        if (isConstant(cell)) {
            return new Value.Function(cell);
        }
        Matcher forced = FORCED_TEXT.matcher(cell);
        String text = forced.matches() ? forced.group(1) : Formulas.restore(cell, separator);
        return new Value.Str(Normalizer.normalize(text, Normalizer.Form.NFC));
    }

    static boolean isConstant(String cell) {
        return CONSTANT.matcher(cell).matches() && !cell.equals("not");
    }

    /** Whether it is a number, a date, a truth value, or digits that stay text, such as {@code 007} or {@code 12%}. */
    static boolean isTyped(String cell) {
        String bare = cell.strip();
        return DecimalMark.isNumber(bare)
                || CODE.matcher(bare).matches()
                || isAmount(bare)
                || DATE_OR_TRUTH.matcher(bare).matches();
    }

    static boolean isAmount(String cell) {
        return AMOUNT.matcher(cell).matches();
    }
}
