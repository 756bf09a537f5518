package org.chalkspace.solver;

import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** Writes values in rule syntax. */
final class ValueText {
    /** A decimal with more zeros than this is written with an exponent. */
    private static final int MOST_PLAIN_ZEROS = 400;

    private ValueText() {}

    static String of(Value value) {
        StringBuilder text = new StringBuilder();
        // Values still to write, and the punctuation between them.
        Deque<Object> rest = new ArrayDeque<>();
        rest.push(value);
        while (!rest.isEmpty()) {
            Object next = rest.pop();
            if (next instanceof Value.Function function) {
                open(function, text, rest);
            } else if (next instanceof Value.Str string) {
                quote(string.text(), text);
            } else if (next instanceof Value.Iri iri) {
                quote("<" + iri.iri() + ">", text);
            } else if (next instanceof Value.Decimal decimal) {
                decimal(decimal.value(), text);
            } else {
                text.append(next);
            }
        }
        return text.toString();
    }

    private static void open(Value.Function function, StringBuilder text, Deque<Object> rest) {
        String name = function.name();
        List<Value> arguments = function.arguments();
        if (function.negative()) {
            text.append('-');
        }
        if (name.startsWith("<")) {
            quote(name, text);
        } else {
            text.append(name);
        }
        if (arguments.isEmpty() && !name.isEmpty()) {
            return;
        }
        text.append('(');
        rest.push(name.isEmpty() && arguments.size() == 1 ? ",)" : ")");
        for (int i = arguments.size() - 1; i >= 0; i--) {
            rest.push(arguments.get(i));
            if (i > 0) {
                rest.push(",");
            }
        }
    }

    private static void decimal(BigDecimal value, StringBuilder text) {
        long exponent = (long) value.precision() - value.scale() - 1;
        boolean plain = Math.abs(exponent) <= MOST_PLAIN_ZEROS;
        BigDecimal digits = plain ? value : new BigDecimal(value.unscaledValue(), value.precision() - 1);
        text.append(digits.toPlainString()).append(digits.scale() <= 0 ? ".0" : "");
        if (!plain) {
            text.append('e').append(exponent);
        }
    }

    private static void quote(String string, StringBuilder text) {
        text.append('"');
        for (int i = 0; i < string.length(); i++) {
            char next = string.charAt(i);
            switch (next) {
                case '"', '\\' -> text.append('\\').append(next);
                case '\n' -> text.append("\\n");
                default -> text.append(next);
            }
        }
        text.append('"');
    }
}
