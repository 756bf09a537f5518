package org.chalkspace.kp.check.behaviour;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.chalkspace.kp.check.report.Witness;
import org.chalkspace.solver.Value;

/**
 * The board between two steps.
 *
 * @param given what the environment has put there, and what the sets have inserted
 * @param held what each actor holds; an actor that holds nothing has no entry
 * @param changed whether the environment has made its change
 */
record State(Set<Value.Function> given, Map<Actor, Set<Value.Function>> held, boolean changed) {
    static State of(Set<Value.Function> board) {
        return new State(board, Map.of(), false);
    }

    Set<Value.Function> heldBy(Actor actor) {
        return held.getOrDefault(actor, Set.of());
    }

    boolean has(Value.Function atom) {
        return given.contains(atom) || held.values().stream().anyMatch(atoms -> atoms.contains(atom));
    }

    /** The facts of an actor's step. Its own held triples are not among the triples, but are {@code held/3}. */
    Set<Value.Function> seenBy(Actor actor) {
        Set<Value.Function> facts = new HashSet<>(given);
        held.forEach((holder, atoms) -> facts.addAll(holder.equals(actor) ? Set.of() : atoms));
        heldBy(actor).stream()
                .filter(Witness::isTriple)
                .forEach(triple -> facts.add(new Value.Function(Actor.HELD.name(), triple.arguments())));
        return facts;
    }

    State after(Actor actor, Actions actions) {
        Set<Value.Function> nextGiven = new HashSet<>(given);
        nextGiven.removeAll(actions.deletes());
        nextGiven.addAll(actions.inserts());
        Map<Actor, Set<Value.Function>> nextHeld = new HashMap<>(held);
        nextHeld.put(actor, actions.holds());
        nextHeld.values().removeIf(Set::isEmpty);
        return new State(nextGiven, nextHeld, changed);
    }

    /** The state once the environment has replaced its inputs. */
    State afterChange(Set<Value.Function> inputs, Set<Value.Function> later) {
        Set<Value.Function> nextGiven = new HashSet<>(given);
        nextGiven.removeAll(inputs);
        nextGiven.addAll(later);
        return new State(nextGiven, held, true);
    }
}
