package org.chalkspace.kp.check.behaviour;

import static java.util.stream.Collectors.toSet;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.chalkspace.kp.check.report.Witness;
import org.chalkspace.solver.Value;

/**
 * Stories to try one by one, where the solver cannot tell which matter: every board up to the size at which there are
 * too many, and then larger ones at random.
 */
final class Trials {
    static final int DRAWN = 150;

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

    /** Offers the stories until one is accepted. The draws are the same in every run. */
    boolean offer(Predicate<Story> accept) {
        Random random = new Random(0);
        Stream<Story> drawn = Stream.generate(() -> draw(random)).limit(limit().isPresent() ? DRAWN : 0);
        return boards.stream().anyMatch(board -> accept.test(new Story(board, Optional.empty())))
                || drawn.anyMatch(accept);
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
