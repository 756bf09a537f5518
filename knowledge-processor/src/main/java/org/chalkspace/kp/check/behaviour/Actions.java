package org.chalkspace.kp.check.behaviour;

import static java.util.stream.Collectors.toCollection;

import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import org.chalkspace.kp.check.report.Witness;
import org.chalkspace.kp.rdf.NotRdfException;
import org.chalkspace.kp.rdf.Values;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.syntax.Signature;

/**
 * What one answer asks of the board. An insert wins over a delete, so no atom is among both.
 *
 * @param atoms the answer's own atoms that ask for it
 */
record Actions(
        Set<Value.Function> holds,
        Set<Value.Function> inserts,
        Set<Value.Function> deletes,
        Set<Value.Function> atoms) {
    static Actions of(Actor actor, Set<Value.Function> atoms) {
        Set<Value.Function> inserts = targets(actor, atoms, Action.INSERT);
        Set<Value.Function> deletes = targets(actor, atoms, Action.DELETE);
        deletes.removeAll(inserts);
        return new Actions(targets(actor, atoms, Action.HOLD), inserts, deletes, atoms);
    }

    /** The triple or message that an action is about. */
    static Value.Function target(Value.Function action) {
        return Action.of(Signature.of(action)).isPresent()
                ? new Value.Function(Signature.TRIPLE.name(), action.arguments())
                : action;
    }

    /** Whether it is a message, or a triple that RDF allows. A KP leaves out any other. */
    static boolean isWritable(Value.Function atom) {
        try {
            if (Witness.isTriple(atom)) {
                Values.triple(atom);
            }
            return true;
        } catch (NotRdfException e) {
            return false;
        }
    }

    private static Set<Value.Function> targets(Actor actor, Set<Value.Function> atoms, Action action) {
        return atoms.stream()
                .filter(atom -> actor.action(Signature.of(atom)).equals(Optional.of(action)))
                .map(Actions::target)
                .filter(Actions::isWritable)
                .collect(toCollection(HashSet::new));
    }
}
