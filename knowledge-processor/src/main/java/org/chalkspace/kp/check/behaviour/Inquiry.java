package org.chalkspace.kp.check.behaviour;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BooleanSupplier;
import org.chalkspace.kp.check.report.Finding;
import org.chalkspace.kp.check.report.Wording;
import org.jspecify.annotations.Nullable;

/** The search for the answer to one question. */
final class Inquiry {
    private final Question question;
    private final Machine machine;
    private final Wording wording;
    private final BooleanSupplier stop;
    private final int depth;
    private @Nullable Story story;
    private OptionalInt largestBoard = OptionalInt.empty();

    Inquiry(Question question, Slice slice, Domain domain, int steps, Wording wording, BooleanSupplier stop) {
        this.question = question;
        this.machine = new Machine(slice, domain, stop);
        this.wording = wording;
        this.stop = stop;
        this.depth = steps + 2 * Math.max(0, slice.actors().size() - 2);
    }

    /**
     * Returns the fault, on a board from which no triple can be spared.
     *
     * @throws Abandoned if the search cannot be finished
     */
    Optional<Finding> run() {
        Proposals.End end = propose();
        if (end == Proposals.End.TOO_LARGE || end == Proposals.End.TOO_MANY_REFUSED) {
            Trials trials = new Trials(machine.domain());
            largestBoard = trials.offer(tried -> shows(tried, depth)) ? OptionalInt.empty() : trials.limit();
            if (largestBoard.isPresent() && machine.actors().stream().noneMatch(Actor::chooses)) {
                throw new Abandoned(
                        end == Proposals.End.TOO_LARGE
                                ? "the rules have too many instances, or their numbers overflow"
                                : "too many boards have runs that the bound on steps leaves open");
            }
        }
        return Optional.ofNullable(story).map(this::simplest);
    }

    /** The size up to which every board was tried, if the search could not cover the whole domain. */
    OptionalInt largestBoard() {
        return largestBoard;
    }

    private Proposals.End propose() {
        // Without its preferences, a set that optimises seems to flip on nearly every board.
        if (question instanceof Loop && machine.actors().stream().anyMatch(Actor::optimises)) {
            return Proposals.End.TOO_MANY_REFUSED;
        }
        Proposals proposals = new Proposals(machine.slice(), machine.domain(), question.goal(), stop);
        int few = question.fewestSteps();
        if (few < depth) {
            Proposals.End end = proposals.offer(few, proposed -> shows(proposed, few));
            if (end == Proposals.End.ACCEPTED || end == Proposals.End.TOO_LARGE) {
                return end;
            }
        }
        return proposals.offer(depth, proposed -> shows(proposed, depth));
    }

    private boolean shows(Story tried, int steps) {
        story = explore(tried, steps).isPresent() ? tried : null;
        return story != null;
    }

    private Optional<Fault> explore(Story tried, int steps) {
        return question.find(new Exploration(machine, tried, steps), wording);
    }

    /** Drops one thing after another, as long as the fault shows as soon as it did. */
    private Finding simplest(Story found) {
        Story best = found;
        Fault fault = explore(best, depth).orElseThrow(() -> new Abandoned("a witness did not replay"));
        Deque<Story> untried = new ArrayDeque<>(best.simpler());
        while (!untried.isEmpty()) {
            Story simpler = untried.remove();
            int shown = fault.shown();
            Optional<Fault> same =
                    explore(simpler, depth).filter(other -> other.shown() <= shown || question instanceof Loop);
            if (same.isPresent()) {
                best = simpler;
                fault = same.get();
                untried = new ArrayDeque<>(best.simpler());
            }
        }
        return fault.toFinding(best, machine.slice());
    }
}
