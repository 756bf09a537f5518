package org.chalkspace.kp.check.behaviour;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.chalkspace.kp.check.report.Cited;
import org.chalkspace.kp.check.report.Finding;
import org.chalkspace.kp.check.report.Witness;

/**
 * What an exploration found.
 *
 * @param shown how many moves it takes until the fault is there; any further ones show what comes of it
 * @param repeatsFrom the move with which the run goes on after its last one, if it goes round
 */
record Fault(String kind, String message, List<Cited> rules, List<Move> run, int shown, OptionalInt repeatsFrom) {
    Finding toFinding(Story story, Slice slice) {
        List<Witness.Step> steps = run.stream()
                .map(move -> new Witness.Step(
                        move.actor().map(Actor::name),
                        move.changes(slice),
                        move.chosen()
                                ? Optional.of(move.answer().stream().sorted().toList())
                                : Optional.empty()))
                .toList();
        Witness witness = new Witness(story.start().stream().sorted().toList(), steps, repeatsFrom);
        return new Finding(kind, message, rules, Optional.of(witness));
    }
}
