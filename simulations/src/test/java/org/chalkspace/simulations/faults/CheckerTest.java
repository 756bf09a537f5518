package org.chalkspace.simulations.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.chalkspace.simulations.faults.History.Read;
import org.chalkspace.simulations.faults.History.Sighting;
import org.chalkspace.simulations.faults.History.Step;
import org.chalkspace.simulations.faults.History.Whole;
import org.chalkspace.simulations.faults.History.Write;
import org.junit.jupiter.api.Test;

/** Each test plants one fault in a sound history: two writes, which the KP then counts. */
class CheckerTest {
    private final List<Write> writes = new ArrayList<>(List.of(new Write("w", 1, 1, 0, 1), new Write("w", 2, 2, 2, 3)));
    private final List<Read> reads = new ArrayList<>(List.of(new Read(3, Set.of(last(2), total(2)), 4)));
    private final List<Sighting> watcher = new ArrayList<>(List.of(
            new Whole(0, Set.of()),
            new Step(1, Set.of(), Set.of(last(1), ticket(1))),
            new Step(2, Set.of(last(1)), Set.of(last(2), ticket(2))),
            new Step(3, Set.of(ticket(1), ticket(2)), Set.of(total(2)))));
    private final List<Sighting> otherWatcher = new ArrayList<>(watcher);

    @Test
    void writeWithAnUnknownOutcomeMayOrMayNotHaveApplied() {
        writes.set(1, new Write("w", 2, History.UNKNOWN, 2, 3));
        writes.add(new Write("w", 3, History.UNKNOWN, 5, 6));

        assertThat(violations()).isEmpty();
    }

    @Test
    void lostWriteIsCaught() {
        writes.add(new Write("w", 3, 4, 5, 6));

        assertThat(violations()).containsExactly("write 3 of w was acknowledged as version 4, and is lost");
    }

    @Test
    void writeThatWatchersSawAndTheBoardThenLostIsCaught() {
        reads.add(new Read(3, Set.of(last(1), total(2)), 5));

        assertThat(violations()).containsExactly("the board that was read at version 3 is not what the changes give");
    }

    @Test
    void writeThatAppliesTwiceIsCaught() {
        watcher.add(new Step(4, Set.of(last(2)), Set.of(last(2), ticket(2))));

        assertThat(violations()).contains("write 2 of w applied twice");
    }

    @Test
    void skippedAndRepeatedChangesAreCaught() {
        otherWatcher.set(2, watcher.get(1));

        assertThat(violations())
                .containsExactly("a watcher went from version 1 to 1", "a watcher went from version 1 to 3");
    }

    @Test
    void forkedHistoryIsCaught() {
        otherWatcher.set(3, new Step(3, Set.of(ticket(1)), Set.of(total(1))));

        assertThat(violations()).containsExactly("watchers saw different changes at version 3");
    }

    @Test
    void staleReadIsCaught() {
        reads.add(new Read(1, Set.of(last(1), ticket(1)), 5));

        assertThat(violations()).containsExactly("a read gave version 1 after 2 was acknowledged");
    }

    @Test
    void stepThatAFormerHolderCommitsAgainIsCaught() {
        watcher.add(new Step(4, Set.of(total(2)), Set.of(total(4))));

        assertThat(violations()).containsExactly("at version 4 the KP accounts for 4 writes of 2");
    }

    private List<String> violations() {
        return Checker.check(new History(writes, reads, List.of(watcher, otherWatcher)));
    }

    private static Fact last(long number) {
        return new Fact("w", Fact.LAST, number);
    }

    private static Fact ticket(long number) {
        return new Fact("w", Fact.TICKET, number);
    }

    private static Fact total(long number) {
        return new Fact("kp", Fact.TOTAL, number);
    }
}
