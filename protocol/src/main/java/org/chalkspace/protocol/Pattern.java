package org.chalkspace.protocol;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A triple in which null is the wildcard. Terms match as written, so {@code 21} does not match {@code 21.0}. */
public record Pattern(
        @Nullable Term subject,
        @Nullable Term predicate,
        @Nullable Term object) {
    public static final Pattern ANY = new Pattern(null, null, null);

    /** The pattern that matches this triple alone. */
    public static Pattern of(Triple triple) {
        return new Pattern(triple.subject(), triple.predicate(), triple.object());
    }

    public boolean matches(Triple triple) {
        return (predicate == null || predicate.equals(triple.predicate()))
                && (subject == null || subject.equals(triple.subject()))
                && (object == null || object.equals(triple.object()));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Pattern that
                && Objects.equals(subject, that.subject)
                && Objects.equals(predicate, that.predicate)
                && Objects.equals(object, that.object);
    }

    @Override
    public int hashCode() {
        return (Objects.hashCode(subject) * 0x9E3779B1 + Objects.hashCode(predicate)) * 0x9E3779B1
                + Objects.hashCode(object);
    }

    @Override
    public String toString() {
        return Objects.toString(subject, "_") + " " + Objects.toString(predicate, "_") + " "
                + Objects.toString(object, "_");
    }
}
