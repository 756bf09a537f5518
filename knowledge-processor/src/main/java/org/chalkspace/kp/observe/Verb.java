package org.chalkspace.kp.observe;

import java.util.Optional;
import org.chalkspace.solver.syntax.Signature;

/** The predicates by which rules act on the board. Each takes a subject, a predicate and an object. */
public enum Verb {
    HOLD("hold"),
    INSERT("i"),
    DELETE("d"),
    SUBSCRIBE("s");

    private static final Verb[] ALL = values();

    private final String word;

    Verb(String word) {
        this.word = word;
    }

    public static Optional<Verb> of(Signature predicate) {
        for (Verb verb : ALL) {
            if (verb.signature().equals(predicate)) {
                return Optional.of(verb);
            }
        }
        return Optional.empty();
    }

    public Signature signature() {
        return new Signature(word, 3);
    }
}
