package org.chalkspace.fuzzy.ground;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import org.chalkspace.solver.Value;
import org.jspecify.annotations.Nullable;

/** An exact fraction in lowest terms. One that grows too long throws an {@link ArithmeticException} fit for users. */
public final class Rational implements Comparable<Rational> {
    private static final int MOST_DIGITS = 10_000;
    private static final int MOST_BITS = (int) (MOST_DIGITS / Math.log10(2));

    public static final Rational ZERO = new Rational(BigInteger.ZERO, BigInteger.ONE);
    public static final Rational ONE = new Rational(BigInteger.ONE, BigInteger.ONE);

    /** The precision with which degrees are printed and written. */
    public static final MathContext SHOWN = MathContext.DECIMAL64;

    private final BigInteger numerator;
    private final BigInteger denominator;

    private Rational(BigInteger numerator, BigInteger denominator) {
        if (Math.max(numerator.bitLength(), denominator.bitLength()) > MOST_BITS) {
            throw tooLong();
        }
        this.numerator = numerator;
        this.denominator = numerator.signum() == 0 ? BigInteger.ONE : denominator;
    }

    /** The denominator is positive. */
    public static Rational of(BigInteger numerator, BigInteger denominator) {
        BigInteger common = numerator.gcd(denominator);
        return new Rational(numerator.divide(common), denominator.divide(common));
    }

    public static Rational of(BigDecimal number) {
        if (Math.abs((long) number.scale()) > MOST_DIGITS) {
            throw tooLong();
        }
        return number.scale() <= 0
                ? new Rational(number.toBigInteger(), BigInteger.ONE)
                : of(number.unscaledValue(), BigInteger.TEN.pow(number.scale()));
    }

    private static ArithmeticException tooLong() {
        return new ArithmeticException("an exact degree needs more than " + MOST_DIGITS + " digits");
    }

    /** Like {@link #times}, it avoids the divisor of two long numbers, which takes quadratic time. */
    public Rational plus(Rational other) {
        BigInteger shared = denominator.gcd(other.denominator);
        BigInteger mine = denominator.divide(shared);
        BigInteger sum = numerator.multiply(other.denominator.divide(shared)).add(other.numerator.multiply(mine));
        BigInteger common = sum.gcd(shared);
        return new Rational(sum.divide(common), mine.multiply(other.denominator.divide(common)));
    }

    public Rational minus(Rational other) {
        return plus(other.negated());
    }

    public Rational times(Rational other) {
        BigInteger first = numerator.gcd(other.denominator);
        BigInteger second = other.numerator.gcd(denominator);
        return new Rational(
                numerator.divide(first).multiply(other.numerator.divide(second)),
                denominator.divide(second).multiply(other.denominator.divide(first)));
    }

    /** The divisor is not zero. */
    public Rational dividedBy(Rational other) {
        BigInteger sign = BigInteger.valueOf(other.signum());
        return times(new Rational(other.denominator.multiply(sign), other.numerator.abs()));
    }

    public Rational negated() {
        return new Rational(numerator.negate(), denominator);
    }

    /** One minus this. */
    public Rational complement() {
        return new Rational(denominator.subtract(numerator), denominator);
    }

    public Rational min(Rational other) {
        return exceeds(other) ? other : this;
    }

    public Rational max(Rational other) {
        return exceeds(other) ? this : other;
    }

    public int signum() {
        return numerator.signum();
    }

    public boolean exceeds(Rational other) {
        return compareTo(other) > 0;
    }

    /** The nearest number of the {@link #SHOWN} precision. */
    public Value toValue() {
        return Value.number(new BigDecimal(numerator).divide(new BigDecimal(denominator), SHOWN));
    }

    @Override
    public int compareTo(Rational other) {
        return denominator.equals(other.denominator)
                ? numerator.compareTo(other.numerator)
                : numerator.multiply(other.denominator).compareTo(other.numerator.multiply(denominator));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Rational that
                && numerator.equals(that.numerator)
                && denominator.equals(that.denominator);
    }

    @Override
    public int hashCode() {
        return 31 * numerator.hashCode() + denominator.hashCode();
    }

    /** As {@code 1/3}, which Z3 reads. */
    @Override
    public String toString() {
        return numerator + "/" + denominator;
    }
}
