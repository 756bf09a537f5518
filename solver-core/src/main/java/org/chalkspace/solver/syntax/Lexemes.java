package org.chalkspace.solver.syntax;

import java.math.BigDecimal;
import java.util.regex.Pattern;
import org.chalkspace.solver.Value;

/** The values of numbers and of quoted text. */
final class Lexemes {
    /** Bounds both the length of a number and its exponent. */
    private static final int MOST_DIGITS = 1000;

    private static final Pattern CODE_UNIT = Pattern.compile("u\\p{XDigit}{4}");

    private Lexemes() {}

    static Value number(String digits, boolean negative, Span span) {
        String sign = negative ? "-" : "";
        int radix = digits.startsWith("0x") ? 16 : digits.startsWith("0o") ? 8 : digits.startsWith("0b") ? 2 : 10;
        if (radix == 10 && (digits.indexOf('.') >= 0 || digits.indexOf('e') >= 0 || digits.indexOf('E') >= 0)) {
            return decimal(sign + digits, span);
        }
        try {
            return new Value.Int(Long.parseLong(sign + digits.substring(radix == 10 ? 0 : 2), radix));
        } catch (NumberFormatException e) {
            throw new ProgramException(
                    radix == 10
                            ? Diagnostic.error(span, "this integer does not fit in 64 bits")
                                    .withHint("For a decimal, add \".0\".")
                            : Diagnostic.error(span, "this is no 64-bit integer in base " + radix));
        }
    }

    private static Value decimal(String text, Span span) {
        int mark = Math.max(text.indexOf('e'), text.indexOf('E'));
        if (text.length() > MOST_DIGITS
                || (mark >= 0 && Math.abs(Double.parseDouble(text.substring(mark + 1))) > MOST_DIGITS)) {
            throw new ProgramException(Diagnostic.error(
                    span, "a number may have at most " + MOST_DIGITS + " digits, and an exponent up to that size"));
        }
        return Value.number(new BigDecimal(text));
    }

    /** The text between the quotes of a string, with its escapes resolved. */
    static String unquote(Span span) {
        String quoted = span.text();
        int unreadable = quoted.indexOf(Encodings.UNREADABLE);
        if (unreadable >= 0) {
            Span place = new Span(span.source(), span.start() + unreadable, span.start() + unreadable + 1);
            throw new ProgramException(
                    Diagnostic.error(place, Encodings.UNREADABLE_CAUSE).withHint(Encodings.SAVE_AS_UTF_8));
        }
        StringBuilder text = new StringBuilder();
        for (int i = 1; i < quoted.length() - 1; i++) {
            char next = quoted.charAt(i);
            if (next == '\\'
                    && CODE_UNIT.matcher(quoted).region(i + 1, quoted.length()).lookingAt()) {
                next = (char) Integer.parseInt(quoted, i + 2, i + 6, 16);
                i += 5;
            } else if (next == '\\') {
                int escape = "\\\":nrt".indexOf(quoted.charAt(++i));
                if (escape < 0) {
                    Span place = new Span(span.source(), span.start() + i - 1, span.start() + i + 1);
                    throw new ProgramException(Diagnostic.error(place, "unknown escape in a string")
                            .withHint("The escapes are \\\\, \\\", \\n, \\r, \\t, \\: and \\u with four hex digits."));
                }
                next = "\\\":\n\r\t".charAt(escape);
            }
            text.append(next);
        }
        return text.toString();
    }

    /** Whether the first colon of a string is escaped, which keeps it from being an IRI. */
    static boolean escapesColon(String quoted) {
        int colon = quoted.indexOf(':');
        return colon > 0 && quoted.charAt(colon - 1) == '\\';
    }
}
