package org.chalkspace.kp.check.report;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.syntax.Signature;

/**
 * A board, and the steps from it that show a fault. An atom is a {@code triple/3}, the {@code now/1} or {@code clock/3}
 * of the moment, or a plain message.
 *
 * @param repeatsFrom the index of the step with which the run goes on after its last one, if it goes round
 */
public record Witness(List<Value.Function> board, List<Step> steps, OptionalInt repeatsFrom) {
    /** The namespace of the things that a witness makes up. */
    public static final String NAMESPACE = "urn:chalkspace:check:";

    /**
     * One transaction.
     *
     * @param party who makes it; empty for the environment
     * @param choice the party's actions, if it had other answers that were as good
     */
    public record Step(Optional<String> party, List<Change> changes, Optional<List<Value.Function>> choice) {
        public Step {
            changes = List.copyOf(changes);
        }
    }

    /**
     * What a step does to one atom.
     *
     * @param gone whether the atom is sure to be off the board afterwards
     */
    public record Change(Verb verb, Value.Function atom, boolean gone) {}

    public enum Verb {
        DELETES,
        RELEASES,
        INSERTS,
        HOLDS;

        public boolean adds() {
            return this == INSERTS || this == HOLDS;
        }
    }

    public Witness {
        board = List.copyOf(board);
        steps = List.copyOf(steps);
    }

    public static boolean isTriple(Value.Function atom) {
        return Signature.of(atom).equals(Signature.TRIPLE);
    }

    public static boolean isTime(Value.Function atom) {
        return Set.of(new Signature("now", 1), new Signature("clock", 3)).contains(Signature.of(atom));
    }
}
