package org.chalkspace.broker.state;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.chalkspace.broker.store.Board;
import org.chalkspace.protocol.Assertion;
import org.chalkspace.protocol.Chain;
import org.chalkspace.protocol.Change;
import org.chalkspace.protocol.Pattern;
import org.chalkspace.protocol.signature.Voice;
import org.jspecify.annotations.Nullable;

/** Changes to a board that readers will see as one. It keeps only their net effect. */
final class Edit {
    /** What one key had before the edit, and has now. */
    private static final class Slot {
        final @Nullable Assertion before;

        @Nullable
        Assertion after;

        Slot(@Nullable Assertion before) {
            this.before = before;
            after = before;
        }
    }

    private final Board.Draft draft;
    private final Map<Assertion.Key, Slot> slots = new LinkedHashMap<>();

    Edit(Board board) {
        draft = board.draft();
    }

    /** Stores an assertion, unless its key had the same one but for its time and signature. That one then stays. */
    void put(Assertion assertion) {
        Slot slot = slot(assertion);
        fill(slot, slot.before != null && sameButForTime(slot.before, assertion) ? slot.before : assertion);
    }

    /** Stores an assertion with its own time. */
    void overwrite(Assertion assertion) {
        fill(slot(assertion), assertion);
    }

    void remove(Assertion assertion) {
        fill(slot(assertion), null);
    }

    void removeAll(Pattern pattern, Predicate<Assertion> test) {
        draft.find(pattern, test).forEach(this::remove);
    }

    boolean hasTouched(Assertion assertion) {
        return slots.containsKey(assertion.key());
    }

    Board board() {
        return draft.toBoard();
    }

    Change change(long version, Chain chain) {
        List<Assertion> removed = new ArrayList<>();
        List<Assertion> added = new ArrayList<>();
        for (Slot slot : slots.values()) {
            if (Objects.equals(slot.before, slot.after)) {
                continue;
            }
            if (slot.before != null) {
                removed.add(slot.before);
            }
            if (slot.after != null) {
                added.add(slot.after);
            }
        }
        return new Change(version, removed, added, chain);
    }

    private Slot slot(Assertion assertion) {
        return slots.computeIfAbsent(assertion.key(), unused -> new Slot(draft.get(assertion)));
    }

    private void fill(Slot slot, @Nullable Assertion assertion) {
        if (Objects.equals(slot.after, assertion)) {
            return;
        }
        if (slot.after != null) {
            draft.remove(slot.after);
        }
        if (assertion != null) {
            draft.add(assertion);
        }
        slot.after = assertion;
    }

    private static boolean sameButForTime(Assertion a, Assertion b) {
        return a.owner().equals(b.owner())
                && Objects.equals(a.allow(), b.allow())
                && Objects.equals(a.expiry(), b.expiry())
                && Objects.equals(a.lineage(), b.lineage())
                && Voice.of(a).equals(Voice.of(b));
    }
}
