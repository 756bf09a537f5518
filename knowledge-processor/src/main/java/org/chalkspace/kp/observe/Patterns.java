package org.chalkspace.kp.observe;

import java.util.Collection;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import org.chalkspace.kp.rdf.Fact;
import org.chalkspace.kp.rdf.NotRdfException;
import org.chalkspace.kp.rdf.Values;
import org.chalkspace.protocol.Pattern;
import org.chalkspace.protocol.Term;
import org.chalkspace.solver.Value;
import org.jspecify.annotations.Nullable;

/** Patterns that match by value, though the node matches terms as they were written. */
final class Patterns {
    private static final int PLACES = 3;

    private Patterns() {}

    /** The narrowest pattern for every stored form of these values, where null is any. Empty if no triple can match. */
    static Optional<Pattern> of(@Nullable Value subject, @Nullable Value predicate, @Nullable Value object) {
        if (!isIriOrAny(subject) || !isIriOrAny(predicate)) {
            return Optional.empty();
        }
        boolean oneForm = object instanceof Value.Iri || object instanceof Value.Str;
        try {
            return Optional.of(new Pattern(term(subject), term(predicate), oneForm ? term(object) : null));
        } catch (NotRdfException onNoBoard) {
            return Optional.empty();
        }
    }

    private static boolean isIriOrAny(@Nullable Value value) {
        return value == null || value instanceof Value.Iri;
    }

    private static @Nullable Term term(@Nullable Value value) throws NotRdfException {
        return value == null ? null : Values.term(value);
    }

    /** Whether one of the patterns matches every stored form of the fact. */
    static boolean cover(Set<Pattern> patterns, Fact fact) {
        return of(fact.subject(), fact.predicate(), fact.object())
                .filter(narrowest -> patterns.contains(narrowest) || hasWider(patterns, narrowest))
                .isPresent();
    }

    /** The patterns that match something that no other does. */
    static Set<Pattern> widest(Collection<Pattern> patterns) {
        Set<Pattern> all = Set.copyOf(patterns);
        Set<Pattern> widest = new HashSet<>(all);
        widest.removeIf(pattern -> hasWider(all, pattern));
        return Set.copyOf(widest);
    }

    private static boolean hasWider(Set<Pattern> patterns, Pattern narrow) {
        for (int open = 1; open < 1 << PLACES; open++) {
            Pattern wider = new Pattern(
                    (open & 1) == 0 ? narrow.subject() : null,
                    (open & 2) == 0 ? narrow.predicate() : null,
                    (open & 4) == 0 ? narrow.object() : null);
            if (patterns.contains(wider) && !wider.equals(narrow)) {
                return true;
            }
        }
        return false;
    }
}
