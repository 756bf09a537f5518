package org.chalkspace.kp.bridge;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.chalkspace.protocol.Attributes;
import org.chalkspace.protocol.Pattern;
import org.chalkspace.protocol.Term;
import org.chalkspace.protocol.Transaction;
import org.chalkspace.protocol.Triple;
import org.jspecify.annotations.Nullable;

/**
 * What the board should say about the devices, and which of that it has yet to be told. While the node keeps up, each
 * message is one transaction. While it does not, newer values overwrite those that wait, so the backlog is bounded.
 */
final class Mirror {
    static final Duration EVENT_LIFE = Duration.ofSeconds(10);

    private static final int MOST_VALUES = 200_000;
    private static final int MOST_WAITING_EVENTS = 10_000;
    private static final int MOST_WRITES_IN_FLIGHT = 64;

    private record Slot(String topic, String predicate) {}

    private record Event(List<Triple> triples, Instant time) {}

    private final Board board;
    private final Clock clock;
    private final Warnings warnings;

    /** By topic, then by the predicate's IRI. No inner map is empty. */
    private final Map<String, NavigableMap<String, Term>> values = new HashMap<>();

    private final Deque<Event> events = new ArrayDeque<>();
    private Set<Slot> unwritten = new LinkedHashSet<>();
    private int size;
    private int inFlight;

    Mirror(Board board, Clock clock, Warnings warnings) {
        this.board = board;
        this.clock = clock;
        this.warnings = warnings;
    }

    List<String> topics() {
        return List.copyOf(values.keySet());
    }

    @Nullable
    Term get(String topic, Term.Iri predicate) {
        return get(new Slot(topic, predicate.iri()));
    }

    private @Nullable Term get(Slot slot) {
        Map<String, Term> device = values.get(slot.topic());
        return device == null ? null : device.get(slot.predicate());
    }

    /** Writes the value even if it is unchanged, which makes it a fresh reading. */
    void set(String topic, Term.Iri predicate, Term value) {
        if (size >= MOST_VALUES && get(topic, predicate) == null) {
            warnings.warn("new readings are left out, since there are " + MOST_VALUES + "; narrow --topic");
            return;
        }
        adopt(topic, predicate, value);
        unwritten.add(new Slot(topic, predicate.iri()));
    }

    /** Takes over a value that the board already has. */
    void adopt(String topic, Term.Iri predicate, Term value) {
        if (values.computeIfAbsent(topic, unused -> new TreeMap<>()).put(predicate.iri(), value) == null) {
            size++;
        }
    }

    void remove(String topic, Term.Iri predicate) {
        remove(new Slot(topic, predicate.iri()));
    }

    /** Removes the values whose predicates start with this IRI. */
    void removeAll(String topic, Term.Iri prefix) {
        NavigableMap<String, Term> device = values.get(topic);
        if (device != null) {
            List.copyOf(device.subMap(prefix.iri(), prefix.iri() + Character.MAX_VALUE)
                            .keySet())
                    .forEach(predicate -> remove(new Slot(topic, predicate)));
        }
    }

    private void remove(Slot slot) {
        Map<String, Term> device = values.get(slot.topic());
        if (device != null && device.remove(slot.predicate()) != null) {
            size--;
            unwritten.add(slot);
            if (device.isEmpty()) {
                values.remove(slot.topic());
            }
        }
    }

    void announce(List<Triple> event) {
        if (events.size() == MOST_WAITING_EVENTS) {
            events.remove();
            warnings.warn("events are left out, since " + MOST_WAITING_EVENTS + " are waiting for the node");
        }
        events.add(new Event(event, clock.instant()));
    }

    /** Writes again whatever the board has lost. */
    void restore(Predicate<Triple> onBoard) {
        values.forEach((topic, device) -> device.forEach((predicate, value) -> {
            if (!onBoard.test(new Triple(Vocabulary.device(topic), new Term.Iri(predicate), value))) {
                unwritten.add(new Slot(topic, predicate));
            }
        }));
    }

    boolean isWritten() {
        return inFlight == 0 && !hasWaiting();
    }

    private boolean hasWaiting() {
        return !unwritten.isEmpty() || !events.isEmpty();
    }

    /** Values that fail are tried again. Events are not, since they may have been written after all. */
    void flush() {
        if (!hasWaiting() || inFlight == MOST_WRITES_IN_FLIGHT) {
            return;
        }
        Set<Slot> slots = unwritten;
        unwritten = new LinkedHashSet<>();
        Transaction.Builder transaction = Transaction.builder();
        slots.forEach(slot -> addValue(slot, transaction));
        addEvents(transaction);
        inFlight++;
        board.write(transaction.build(), outcome -> {
            inFlight--;
            if (!Board.isCommitted(outcome)) {
                unwritten.addAll(slots);
            }
        });
    }

    private void addValue(Slot slot, Transaction.Builder transaction) {
        Term.Iri device = Vocabulary.device(slot.topic());
        var predicate = new Term.Iri(slot.predicate());
        Term value = get(slot);
        if (value == null) {
            transaction.clear(new Pattern(device, predicate, null));
        } else {
            transaction.set(new Triple(device, predicate, value));
        }
    }

    /** Nobody wants a lamp to answer a press that is long past. */
    private void addEvents(Transaction.Builder transaction) {
        Instant oldest = clock.instant().minus(EVENT_LIFE);
        for (Event event : events) {
            if (event.time().isAfter(oldest)) {
                event.triples().forEach(triple -> transaction.put(triple, Attributes.NONE.withTtl(EVENT_LIFE)));
            }
        }
        events.clear();
    }
}
