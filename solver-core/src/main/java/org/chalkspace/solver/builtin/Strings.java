package org.chalkspace.solver.builtin;

import static org.chalkspace.solver.builtin.BuiltIns.function;
import static org.chalkspace.solver.builtin.BuiltIns.integer;
import static org.chalkspace.solver.builtin.BuiltIns.integers;
import static org.chalkspace.solver.builtin.BuiltIns.source;
import static org.chalkspace.solver.builtin.BuiltIns.test;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.chalkspace.solver.ExternalSource;
import org.chalkspace.solver.ExternalSource.Input;
import org.chalkspace.solver.Value;

/** Sources that take any value as its text. Lengths and positions count code points. */
final class Strings {
    /** Searching one text for another is quadratic at worst, and must stay short. */
    private static final int LONGEST = 65_536;

    private static final Pattern NUMBER =
            Pattern.compile("[+-]?(\\d{1,400}(\\.\\d{0,400})?|\\.\\d{1,400})([eE][+-]?\\d{1,3})?");
    private static final Pattern FULL_IRI = Pattern.compile("[A-Za-z][A-Za-z0-9+.-]*+:[^\\x00-\\x20<>\"{}|^`\\\\]*+");

    private Strings() {}

    static List<ExternalSource> sources() {
        return List.of(
                source("concat", List.of(Input.REST), 1, given -> List.of(concat(given)))
                        .with("functional"),
                function(
                        "length",
                        1,
                        1,
                        given -> integers(text(given, 0).codePoints().count())),
                function("substring", 3, 1, Strings::substring).with("wellorderingstrlen 0 0"),
                function("upper", 1, 1, given -> string(text(given, 0).toUpperCase(Locale.ROOT))),
                function("lower", 1, 1, given -> string(text(given, 0).toLowerCase(Locale.ROOT))),
                function("trim", 1, 1, given -> string(text(given, 0).strip())).with("wellorderingstrlen 0 0"),
                function("replace", 3, 1, Strings::replace),
                source("split", List.of(Input.CONSTANT, Input.CONSTANT), 2, Strings::split)
                        .with("finitedomain 0", "wellorderingstrlen 0 1"),
                test("contains", 2, given -> text(given, 0).contains(text(given, 1))),
                test("startsWith", 2, given -> text(given, 0).startsWith(text(given, 1))),
                test("endsWith", 2, given -> text(given, 0).endsWith(text(given, 1))),
                function("number", 1, 1, given -> List.of(number(text(given, 0).strip()))),
                function("iri", 1, 1, given -> List.of(iri(text(given, 0)))));
    }

    /** A string or a literal without its quotes, an IRI in full, and a number or a constant as it is written. */
    static String text(List<Value> inputs, int input) {
        Value value = inputs.get(input);
        if (value instanceof Value.Function function && !function.arguments().isEmpty()) {
            boolean literal = (function.name().equals("lang") || function.name().equals("lit"))
                    && function.arguments().size() == 2;
            if (!literal || !(function.arguments().get(0) instanceof Value.Str)) {
                throw new BuiltIns.Undefined("text, not a compound term");
            }
            value = function.arguments().get(0);
        }
        String text = value instanceof Value.Str string
                ? string.text()
                : value instanceof Value.Iri iri ? iri.iri() : value.toString();
        requireShort(text.length());
        return text;
    }

    private static void requireShort(long length) {
        if (length > LONGEST) {
            throw new BuiltIns.Undefined("and makes only texts of up to " + LONGEST + " characters");
        }
    }

    private static List<Value> string(String text) {
        requireShort(text.length());
        return List.of(new Value.Str(text));
    }

    private static List<Value> concat(List<Value> inputs) {
        StringBuilder whole = new StringBuilder();
        for (int input = 0; input < inputs.size(); input++) {
            requireShort(whole.append(text(inputs, input)).length());
        }
        return string(whole.toString());
    }

    private static List<Value> substring(List<Value> inputs) {
        int[] points = text(inputs, 0).codePoints().toArray();
        int start = Math.min(points.length, integer(inputs.get(1), 0, Integer.MAX_VALUE, "a start from 0 up"));
        int length = integer(inputs.get(2), 0, Integer.MAX_VALUE, "a length from 0 up");
        return string(new String(points, start, Math.min(length, points.length - start)));
    }

    private static List<Value> replace(List<Value> inputs) {
        List<String> parts = parts(inputs);
        String replacement = text(inputs, 2);
        requireShort((parts.size() - 1L) * replacement.length());
        return string(String.join(replacement, parts));
    }

    private static List<List<Value>> split(List<Value> inputs) {
        List<String> parts = parts(inputs);
        return IntStream.range(0, parts.size())
                .mapToObj(index -> List.<Value>of(new Value.Int(index), new Value.Str(parts.get(index))))
                .toList();
    }

    /** What the second input cuts the first into. */
    private static List<String> parts(List<Value> inputs) {
        String separator = text(inputs, 1);
        if (separator.isEmpty()) {
            throw new BuiltIns.Undefined("a text to look for that is not empty");
        }
        return List.of(Pattern.compile(separator, Pattern.LITERAL).split(text(inputs, 0), -1));
    }

    private static Value number(String text) {
        if (!NUMBER.matcher(text).matches()) {
            throw new BuiltIns.Undefined("the text of a number, such as \"21.5\"");
        }
        return Value.number(new BigDecimal(text));
    }

    private static Value iri(String text) {
        if (!FULL_IRI.matcher(text).matches()) {
            throw new BuiltIns.Undefined("the text of a full IRI, without spaces or angle brackets");
        }
        return new Value.Iri(text);
    }
}
