package org.chalkspace.broker.store;

import java.util.Set;
import org.chalkspace.protocol.Pattern;
import org.chalkspace.protocol.Term;
import org.chalkspace.protocol.Triple;
import org.jspecify.annotations.Nullable;

/** Patterns that a triple is tested against in constant time. */
public final class PatternSet {
    private final Set<Pattern> members;
    private final boolean[] shapes = new boolean[Shape.COUNT];

    public PatternSet(Set<Pattern> patterns) {
        members = Set.copyOf(patterns);
        for (Pattern pattern : members) {
            shapes[Shape.of(pattern)] = true;
        }
    }

    public Set<Pattern> members() {
        return members;
    }

    public boolean matches(Triple triple) {
        return firstMatch(triple) != null;
    }

    /** Whether some triple matches both this pattern and one of the set. */
    public boolean overlaps(Pattern other) {
        if (other.subject() != null
                && !(other.subject() instanceof Term.Literal)
                && other.predicate() instanceof Term.Iri predicate
                && other.object() != null) {
            return matches(new Triple(other.subject(), predicate, other.object()));
        }
        return members.stream()
                .anyMatch(member -> agree(member.subject(), other.subject())
                        && agree(member.predicate(), other.predicate())
                        && agree(member.object(), other.object()));
    }

    @Nullable
    Pattern firstMatch(Triple triple) {
        for (int shape = 0; shape < Shape.COUNT; shape++) {
            if (shapes[shape]) {
                Pattern pattern = Shape.matching(triple, shape);
                if (members.contains(pattern)) {
                    return pattern;
                }
            }
        }
        return null;
    }

    private static boolean agree(@Nullable Term a, @Nullable Term b) {
        return a == null || b == null || a.equals(b);
    }
}
