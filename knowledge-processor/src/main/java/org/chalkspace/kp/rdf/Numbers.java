package org.chalkspace.kp.rdf;

import static org.chalkspace.protocol.Term.Literal.XSD;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.chalkspace.protocol.Term;
import org.chalkspace.solver.Value;
import org.jspecify.annotations.Nullable;

/** XML Schema's numeric datatypes. A floating-point literal has the decimal value that was written, so 0.1 is 0.1. */
final class Numbers {
    /** Arithmetic on longer numerals would let one triple stall a step, so rules see them as opaque literals. */
    private static final int LONGEST_NUMERAL = 1000;

    private static final Pattern INTEGER = Pattern.compile("[+-]?\\d+");
    private static final Pattern DECIMAL = Pattern.compile("[+-]?(\\d+(\\.\\d*)?|\\.\\d+)");
    private static final Pattern FLOATING = Pattern.compile(DECIMAL.pattern() + "([eE][+-]?\\d+)?");

    private static final Map<String, Predicate<BigInteger>> INTEGER_TYPES = Map.ofEntries(
            Map.entry(XSD + "integer", number -> true),
            Map.entry(XSD + "long", signed(64)),
            Map.entry(XSD + "int", signed(32)),
            Map.entry(XSD + "short", signed(16)),
            Map.entry(XSD + "byte", signed(8)),
            Map.entry(XSD + "unsignedLong", unsigned(64)),
            Map.entry(XSD + "unsignedInt", unsigned(32)),
            Map.entry(XSD + "unsignedShort", unsigned(16)),
            Map.entry(XSD + "unsignedByte", unsigned(8)),
            Map.entry(XSD + "positiveInteger", number -> number.signum() > 0),
            Map.entry(XSD + "nonNegativeInteger", number -> number.signum() >= 0),
            Map.entry(XSD + "negativeInteger", number -> number.signum() < 0),
            Map.entry(XSD + "nonPositiveInteger", number -> number.signum() <= 0));

    private Numbers() {}

    private static Predicate<BigInteger> signed(int bits) {
        return number -> number.bitLength() < bits;
    }

    private static Predicate<BigInteger> unsigned(int bits) {
        return number -> number.signum() >= 0 && number.bitLength() <= bits;
    }

    /** Returns null unless the datatype is numeric and the text is a finite number of that type. */
    static @Nullable Value parse(String text, String datatype) {
        if (text.length() > LONGEST_NUMERAL) {
            return null;
        }
        String numeral = text.strip();
        return switch (datatype) {
            case XSD + "decimal" -> DECIMAL.matcher(numeral).matches() ? Value.number(new BigDecimal(numeral)) : null;
            case XSD + "double", XSD + "float" -> floating(numeral);
            default -> integer(numeral, INTEGER_TYPES.get(datatype));
        };
    }

    private static @Nullable Value floating(String numeral) {
        double rounded = FLOATING.matcher(numeral).matches() ? Double.parseDouble(numeral) : Double.NaN;
        if (!Double.isFinite(rounded)) {
            return null;
        }
        return rounded == 0 ? new Value.Int(0) : Value.number(new BigDecimal(numeral));
    }

    private static @Nullable Value integer(String numeral, @Nullable Predicate<BigInteger> range) {
        if (range == null || !INTEGER.matcher(numeral).matches()) {
            return null;
        }
        BigInteger number = new BigInteger(numeral);
        if (!range.test(number)) {
            return null;
        }
        return number.bitLength() < Long.SIZE
                ? new Value.Int(number.longValue())
                : Value.number(new BigDecimal(number));
    }

    static Term.Literal literal(BigDecimal number) {
        return Term.Literal.typed(number.toPlainString(), XSD + (number.scale() <= 0 ? "integer" : "decimal"));
    }
}
