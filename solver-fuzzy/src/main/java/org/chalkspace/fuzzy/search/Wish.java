package org.chalkspace.fuzzy.search;

import java.math.BigDecimal;
import org.chalkspace.fuzzy.ground.Node;
import org.chalkspace.fuzzy.ground.Rational;

/** That an atom's degree lie strictly between two numbers; or if they are equal, be that number. */
public record Wish(Node atom, Rational low, Rational high) {
    /** A number this long is taken for a rounded one, even if its last digits were zeros. */
    private static final int DIGITS_OF_A_ROUNDED_NUMBER = 10;

    public static Wish absent(Node atom) {
        return new Wish(atom, Rational.ZERO, Rational.ZERO);
    }

    public static Wish present(Node atom) {
        return new Wish(atom, Rational.ZERO, Rational.ONE.plus(Rational.ONE));
    }

    /** That the degree be written as this number. */
    public static Wish writtenAs(Node atom, BigDecimal number) {
        BigDecimal slack = number.precision() < DIGITS_OF_A_ROUNDED_NUMBER
                ? BigDecimal.ZERO
                : BigDecimal.valueOf(5, number.scale() - number.precision() + Rational.SHOWN.getPrecision() + 1);
        return new Wish(atom, Rational.of(number.subtract(slack)), Rational.of(number.add(slack)));
    }

    boolean isExact() {
        return low.equals(high);
    }

    public boolean isGranted() {
        Rational degree = atom.degree();
        return isExact() ? degree.equals(low) : (degree.exceeds(low) && high.exceeds(degree));
    }
}
