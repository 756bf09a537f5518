package org.chalkspace.kp.check.behaviour;

import static java.util.stream.Collectors.toSet;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.chalkspace.kp.check.report.Witness;
import org.chalkspace.solver.Value;

/**
 * Stories to try one by one, where the solver cannot tell which matter: every board up to the size at which there are
 * too many, and then larger ones at random.
 */
final class Trials {
    private static final int DRAWS = 100;
    private static final int CLIMBS = 6;
    private static final int TRIES_IN_A_CLIMB = 80;
    private static final int MOST_BOARDS = 1_000;

    /** On average. Fuller boards take long to solve, and seldom show more. */
    private static final int MOST_DRAWN_TRIPLES = 10;

    private final List<Domain.Slot> slots;
    private final List<Set<Value.Function>> boards = new ArrayList<>();
    private final int largest;

    Trials(Domain domain) {
        this.slots = domain.slots();
        int size = 0;
        addBoards(0, 0, new ArrayList<>());
        for (int kept = boards.size(); size < optional(); kept = boards.size()) {
            if (!addBoards(size + 1, 0, new ArrayList<>())) {
                boards.subList(kept, boards.size()).clear();
                break;
            }
            size++;
        }
        this.largest = size;
    }

    /** The size up to which every board is tried, if that leaves out any story. */
    OptionalInt limit() {
        boolean all = largest == optional() && slots.stream().noneMatch(Domain.Slot::input);
        return all ? OptionalInt.empty() : OptionalInt.of(largest);
    }

    /**
     * Offers the stories until one is accepted. The draws are the same in every run.
     *
     * @param results what the sets can write in a story
     */
    boolean offer(Predicate<Story> accept, Function<Story, Set<Value.Function>> results) {
        if (boards.stream().anyMatch(board -> accept.test(new Story(board, Optional.empty())))) {
            return true;
        }
        Random random = new Random(0);
        return limit().isPresent()
                && (IntStream.range(0, DRAWS).anyMatch(draw -> accept.test(draw(random)))
                        || IntStream.range(0, CLIMBS).anyMatch(climb -> climb(random, accept, results)));
    }

    /** Builds up a board of triples that each make a difference, since a draw seldom has several that belong together. */
    private boolean climb(Random random, Predicate<Story> accept, Function<Story, Set<Value.Function>> results) {
        Story story = new Story(draw(random, 0, slots), Optional.empty());
        Set<Value.Function> written = results.apply(story);
        for (int i = 0; i < TRIES_IN_A_CLIMB && story.start().size() < MOST_DRAWN_TRIPLES; i++) {
            List<Value.Function> rivals =
                    slots.get(random.nextInt(slots.size())).atoms();
            Set<Value.Function> board = new HashSet<>(story.start());
            rivals.forEach(board::remove);
            board.add(rivals.get(random.nextInt(rivals.size())));
            Story larger = new Story(board, Optional.empty());
            if (accept.test(larger)) {
                return true;
            }
            Set<Value.Function> more = results.apply(larger);
            if (!more.equals(written)) {
                story = larger;
                written = more;
            }
        }
        return false;
    }

    private long optional() {
        return slots.stream().filter(slot -> !slot.required()).count();
    }

    /** Adds the boards that have so many more triples from the later slots, unless that makes too many. */
    private boolean addBoards(int triples, int from, List<Value.Function> board) {
        // The clocks sort before the triples, so their slots come first.
        boolean clock = from < slots.size() && slots.get(from).required();
        if (triples == 0 && !clock) {
            boards.add(Set.copyOf(board));
            return boards.size() <= MOST_BOARDS || board.stream().allMatch(Witness::isTime);
        }
        for (int i = from; i < (clock ? from + 1 : slots.size() - triples + 1); i++) {
            for (Value.Function atom : slots.get(i).atoms()) {
                board.add(atom);
                boolean fits = addBoards(clock ? triples : triples - 1, i + 1, board);
                board.remove(board.size() - 1);
                if (!fits) {
                    return false;
                }
            }
        }
        return true;
    }

    private Story draw(Random random) {
        double density = Math.min(random.nextDouble(), (double) MOST_DRAWN_TRIPLES / slots.size());
        Set<Value.Function> later =
                draw(random, density, slots.stream().filter(Domain.Slot::input).toList());
        boolean changes = slots.stream().anyMatch(Domain.Slot::input);
        return new Story(draw(random, density, slots), changes ? Optional.of(later) : Optional.empty());
    }

    private static Set<Value.Function> draw(Random random, double density, List<Domain.Slot> from) {
        return from.stream()
                .filter(slot -> slot.required() || random.nextDouble() < density)
                .map(slot -> slot.atoms().get(random.nextInt(slot.atoms().size())))
                .collect(toSet());
    }
}
