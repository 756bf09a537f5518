package org.chalkspace.solver.syntax;

import java.util.Optional;
import org.chalkspace.solver.Value;
import org.jspecify.annotations.Nullable;

/** A predicate. {@code negative} is classical negation. An IRI's name is {@code <full-iri>}. */
public record Signature(String name, int arity, boolean negative) implements Comparable<Signature> {
    /** Starts the name of each predicate and variable that a rewrite makes up. Users cannot write it. */
    public static final String HIDDEN = "#";

    /** Any triple of the board. */
    public static final Signature TRIPLE = new Signature("triple", 3);

    public Signature(String name, int arity) {
        this(name, arity, false);
    }

    /** The predicate of a ground atom. */
    public static Signature of(Value.Function atom) {
        return new Signature(atom.name(), atom.arguments().size(), atom.negative());
    }

    /** The board predicate with this IRI. */
    public static Signature ofIri(String iri) {
        return new Signature("<" + iri + ">", 2);
    }

    /** The IRI, if the predicate is named by one. */
    public Optional<String> iri() {
        return name.startsWith("<") ? Optional.of(name.substring(1, name.length() - 1)) : Optional.empty();
    }

    public boolean isHidden() {
        return name.startsWith(HIDDEN);
    }

    // Written out, since the JVM takes longer to generate these for a record than to solve a small program.
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Signature that
                && arity == that.arity
                && negative == that.negative
                && name.equals(that.name);
    }

    @Override
    public int hashCode() {
        return (name.hashCode() * 31 + arity) * 31 + Boolean.hashCode(negative);
    }

    @Override
    public int compareTo(Signature other) {
        int order = name.compareTo(other.name);
        if (order == 0) {
            order = Integer.compare(arity, other.arity);
        }
        return order == 0 ? Boolean.compare(negative, other.negative) : order;
    }

    @Override
    public String toString() {
        return Printer.PLAIN.print(this);
    }
}
