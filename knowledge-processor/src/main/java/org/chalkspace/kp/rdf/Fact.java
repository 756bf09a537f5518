package org.chalkspace.kp.rdf;

import java.util.List;
import org.chalkspace.protocol.Triple;
import org.chalkspace.solver.Value;
import org.jspecify.annotations.Nullable;

/** A triple as rules see it. All stored forms of a value are one fact. */
public record Fact(Value subject, Value predicate, Value object) {

    public static Fact of(Triple triple) {
        return new Fact(Values.of(triple.subject()), Values.of(triple.predicate()), Values.of(triple.object()));
    }

    /** The atom with this name and the three values as its arguments. */
    public Value.Function atom(String name) {
        return new Value.Function(name, List.of(subject, predicate, object));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Fact that
                && subject.equals(that.subject)
                && predicate.equals(that.predicate)
                && object.equals(that.object);
    }

    /** A record's own hash would collide for numbered subjects with numbered values. */
    @Override
    public int hashCode() {
        return (subject.hashCode() * 0x9E3779B1 + predicate.hashCode()) * 0x9E3779B1 + object.hashCode();
    }
}
