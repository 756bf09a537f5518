package org.chalkspace.solver;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A ground term. A ground atom is a {@link Function}.
 *
 * <p>Values are immutable and ordered as in clingo: {@code #inf}, numbers, constants, strings, IRIs, compound terms,
 * {@code #sup}. {@code toString()} gives rule syntax. Terms of any depth can be compared, hashed and printed.
 */
public sealed interface Value extends Comparable<Value> {

    /** Returns the number with this value: an {@link Int} if it is whole and fits 64 bits, else a {@link Decimal}. */
    static Value number(BigDecimal value) {
        BigDecimal stripped = value.stripTrailingZeros();
        return fitsLong(stripped) ? new Int(stripped.longValue()) : new Decimal(stripped);
    }

    private static boolean fitsLong(BigDecimal stripped) {
        return stripped.scale() <= 0
                && (long) stripped.precision() - stripped.scale() <= 19
                && stripped.toBigInteger().bitLength() < Long.SIZE;
    }

    @Override
    default int compareTo(Value other) {
        return ValueOrder.compare(this, other);
    }

    /** An integer. */
    record Int(long value) implements Value {
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Int that && value == that.value;
        }

        @Override
        public int hashCode() {
            return Long.hashCode(value);
        }

        @Override
        public String toString() {
            return Long.toString(value);
        }
    }

    /** A number that is not an {@link Int}. Make one with {@link Value#number}. */
    record Decimal(BigDecimal value) implements Value {
        public Decimal {
            value = value.stripTrailingZeros();
            if (fitsLong(value)) {
                throw new IllegalArgumentException(value.toPlainString() + " is an integer; use Value.number");
            }
        }

        @Override
        public String toString() {
            return ValueText.of(this);
        }
    }

    /** A string. */
    record Str(String text) implements Value {
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Str that && text.equals(that.text);
        }

        @Override
        public int hashCode() {
            return text.hashCode();
        }

        @Override
        public String toString() {
            return ValueText.of(this);
        }
    }

    /** An IRI, in full and without angle brackets. */
    record Iri(String iri) implements Value {
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Iri that && iri.equals(that.iri);
        }

        @Override
        public int hashCode() {
            return ~iri.hashCode();
        }

        @Override
        public String toString() {
            return ValueText.of(this);
        }
    }

    /** The least and the greatest value. It is no enum, since an enum is comparable only to its own kind. */
    final class Bound implements Value {
        public static final Bound INFIMUM = new Bound("#inf");
        public static final Bound SUPREMUM = new Bound("#sup");

        private final String text;

        private Bound(String text) {
            this.text = text;
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Bound that && text.equals(that.text);
        }

        @Override
        public int hashCode() {
            return text.hashCode();
        }

        @Override
        public String toString() {
            return text;
        }
    }

    /**
     * A constant (no arguments), a tuple (the empty name), a compound term or an atom. An atom whose predicate is an
     * IRI has the name {@code <full-iri>}.
     *
     * <p>The text of {@code lit(Text, "xsd:dateTime")} is put in canonical form, in UTC if it has a time zone, so two
     * spellings of one instant are one value.
     */
    final class Function implements Value {
        private final String name;
        private final List<Value> arguments;
        private final boolean negative;
        private final int hash;
        private final @Nullable Instant instant;

        public Function(String name, List<? extends Value> arguments, boolean negative) {
            DateTime time = !negative && name.equals("lit") ? DateTime.ofArguments(arguments) : null;
            this.name = name;
            this.arguments = time == null ? List.copyOf(arguments) : List.of(new Str(time.text()), arguments.get(1));
            this.negative = negative;
            this.instant = time == null ? null : time.instant();
            this.hash = hash(name, this.arguments, negative);
        }

        public Function(String name, List<? extends Value> arguments) {
            this(name, arguments, false);
        }

        public Function(String name, Value... arguments) {
            this(name, List.of(arguments), false);
        }

        private static int hash(String name, List<Value> arguments, boolean negative) {
            int hash = negative ? ~name.hashCode() : name.hashCode();
            for (int i = 0; i < arguments.size(); i++) {
                hash = (Integer.rotateLeft(hash, 13) + arguments.get(i).hashCode()) * 0x9E3779B1;
            }
            return hash;
        }

        public String name() {
            return name;
        }

        public List<Value> arguments() {
            return arguments;
        }

        /** Returns whether this has a minus sign; on an atom, that is classical negation. */
        public boolean negative() {
            return negative;
        }

        @Nullable
        Instant instant() {
            return instant;
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return this == other
                    || (other instanceof Function that && hash == that.hash && ValueOrder.compare(this, that) == 0);
        }

        @Override
        public int hashCode() {
            return hash;
        }

        @Override
        public String toString() {
            return ValueText.of(this);
        }
    }
}
