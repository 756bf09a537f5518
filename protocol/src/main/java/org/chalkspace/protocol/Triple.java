package org.chalkspace.protocol;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/** An RDF triple. {@code toString()} gives a line of N-Triples, with its full stop. */
public record Triple(Term subject, Term.Iri predicate, Term object) {
    public Triple {
        requireNonNull(predicate);
        requireNonNull(object);
        if (requireNonNull(subject) instanceof Term.Literal) {
            throw new IllegalArgumentException("the literal " + subject + " cannot be a subject");
        }
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Triple that
                && subject.equals(that.subject)
                && predicate.equals(that.predicate)
                && object.equals(that.object);
    }

    @Override
    public int hashCode() {
        return (subject.hashCode() * 0x9E3779B1 + predicate.hashCode()) * 0x9E3779B1 + object.hashCode();
    }

    @Override
    public String toString() {
        return subject + " " + predicate + " " + object + " .";
    }
}
