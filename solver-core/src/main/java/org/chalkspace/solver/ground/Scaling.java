package org.chalkspace.solver.ground;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.term.Arithmetic;

/** Shifts decimal weights to the integers that the search works with. */
final class Scaling {
    private static final int DIGITS_OF_LONG = 19;

    private Scaling() {}

    /** The least number of decimal places by which a shift makes every number whole. */
    static int exactScale(List<Value> numbers) {
        int scale = 0;
        for (Value number : numbers) {
            if (number instanceof Value.Decimal decimal) {
                scale = Math.max(scale, decimal.value().scale());
            }
        }
        return scale;
    }

    /**
     * Shifts a number and rounds it.
     *
     * @throws ArithmeticException if the result does not fit in 64 bits
     */
    static long toLong(Value number, int scale) {
        if (scale == 0 && number instanceof Value.Int whole) {
            return whole.value();
        }
        BigDecimal shifted = Arithmetic.toDecimal(number).scaleByPowerOfTen(scale);
        // Rounding takes time in proportion to the exponent, which can be huge either way.
        long digits = (long) shifted.precision() - shifted.scale();
        if (digits < 0 || shifted.signum() == 0) {
            return 0;
        }
        return (digits > DIGITS_OF_LONG ? shifted : shifted.setScale(0, RoundingMode.HALF_EVEN)).longValueExact();
    }

    static Value toValue(long scaled, int scale) {
        return scale == 0 ? new Value.Int(scaled) : Value.number(BigDecimal.valueOf(scaled, scale));
    }
}
