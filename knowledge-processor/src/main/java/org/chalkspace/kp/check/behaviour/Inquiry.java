package org.chalkspace.kp.check.behaviour;

import static java.util.stream.Collectors.toSet;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.chalkspace.kp.check.report.Finding;
import org.chalkspace.kp.check.report.Wording;
import org.chalkspace.solver.Value;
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
            largestBoard =
                    trials.offer(tried -> shows(tried, depth), this::results) ? OptionalInt.empty() : trials.limit();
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
        Proposals.End end = propose(question.goal(), Math.min(question.fewestSteps(), depth));
        if (story == null && end != Proposals.End.TOO_LARGE && question.fewestSteps() < depth) {
            end = propose(question.goal(), depth);
        }
        if (end == Proposals.End.EXHAUSTED) {
            question.hunch().ifPresent(goal -> propose(goal, depth));
        }
        return end;
    }

    private Proposals.End propose(List<Value.Function> goal, int steps) {
        return new Proposals(machine.slice(), machine.domain(), goal, stop).offer(steps, tried -> shows(tried, steps));
    }

    /** Keeps the story if it shows the fault. */
    private boolean shows(Story tried, int steps) {
        boolean shows = explore(tried, steps).isPresent();
        story = shows ? tried : story;
        return shows;
    }

    private Set<Value.Function> results(Story tried) {
        Exploration exploration = new Exploration(machine, tried, depth);
        return exploration.states().stream()
                .flatMap(state -> exploration.moves(state).stream())
                .flatMap(move -> move.answer().stream())
                .collect(toSet());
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
