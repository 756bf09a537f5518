package org.chalkspace.solver.incremental;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.syntax.Diagnostic;

/** One answer of a program, kept current as facts come and go. One thread uses it at a time. */
public interface Reasoning {
    /** Adds a fact for the next step. A triple is given as {@code triple(S,P,O)}. Facts are a set. */
    void add(Value.Function fact);

    void remove(Value.Function fact);

    /** Has the next step choose this output again, since its {@link Leaning} has changed. */
    void reconsider(Value.Function output);

    /**
     * Brings the answer up to date with the facts.
     *
     * @param searchTime how long to search before making do with the best answer so far
     */
    Step step(Duration searchTime);

    /** The atom, if it is in the answer. This and what is reached from it are valid after a step that solved. */
    Optional<Claim.OfAtom> find(Value.Function atom);

    /** The atom's degree, if it is neither 0 nor 1. */
    default Optional<Value> degreeOf(Value.Function atom) {
        return Optional.empty();
    }

    /** Tells the time. Returns whether a step is needed, since a source is due to be asked again. */
    default boolean advanceTo(Instant now) {
        return false;
    }

    /** When a source is next due, or {@link Instant#MAX}. */
    default Instant nextCall() {
        return Instant.MAX;
    }

    /** Why calls that the rules still need have failed. A step that solved has done without them. */
    default List<Diagnostic> failedCalls() {
        return List.of();
    }
}
