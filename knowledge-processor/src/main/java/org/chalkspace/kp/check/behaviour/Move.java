package org.chalkspace.kp.check.behaviour;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.chalkspace.kp.check.report.Witness;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.syntax.Signature;

/**
 * One transaction of a run.
 *
 * @param actor empty for the environment
 * @param answer the atoms of the actor's answer that ask for it
 * @param chosen whether the actor had other answers that were as good
 */
record Move(Optional<Actor> actor, Set<Value.Function> answer, boolean chosen, State before, State after) {
    /** What it does to the board, with removals first. */
    List<Witness.Change> changes(Slice slice) {
        Set<Value.Function> held = actor.map(before::heldBy).orElse(Set.of());
        Set<Value.Function> holds = actor.map(after::heldBy).orElse(Set.of());
        return Stream.of(
                        changes(Witness.Verb.DELETES, before.given(), after.given(), slice),
                        changes(Witness.Verb.RELEASES, held, holds, slice),
                        changes(Witness.Verb.INSERTS, after.given(), before.given(), slice),
                        changes(Witness.Verb.HOLDS, holds, held, slice))
                .flatMap(List::stream)
                .toList();
    }

    private List<Witness.Change> changes(
            Witness.Verb verb, Set<Value.Function> in, Set<Value.Function> notIn, Slice slice) {
        return in.stream()
                .filter(atom -> !notIn.contains(atom))
                .sorted()
                .map(atom -> new Witness.Change(verb, atom, !after.has(atom) && slice.decides(atom)))
                .toList();
    }

    /** The atoms of the answer that change something. */
    List<Value.Function> effective() {
        return answer.stream().filter(this::isEffective).sorted().toList();
    }

    private boolean isEffective(Value.Function action) {
        Actor mover = actor.orElseThrow();
        Value.Function target = Actions.target(action);
        return switch (mover.action(Signature.of(action)).orElseThrow()) {
            case HOLD ->
                !before.heldBy(mover).contains(target) && after.heldBy(mover).contains(target);
            case INSERT -> !before.given().contains(target) && after.given().contains(target);
            case DELETE -> before.given().contains(target) && !after.given().contains(target);
        };
    }
}
