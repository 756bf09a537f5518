package org.chalkspace.kp.check.behaviour;

import java.util.Optional;
import java.util.stream.Stream;
import org.chalkspace.solver.syntax.Signature;

/** What a rule can ask of the board. */
enum Action {
    HOLD("hold"),
    INSERT("i"),
    DELETE("d");

    private final String verb;

    Action(String verb) {
        this.verb = verb;
    }

    static Optional<Action> of(Signature predicate) {
        return Stream.of(values())
                .filter(action -> action.predicate().equals(predicate))
                .findFirst();
    }

    Signature predicate() {
        return new Signature(verb, 3);
    }
}
