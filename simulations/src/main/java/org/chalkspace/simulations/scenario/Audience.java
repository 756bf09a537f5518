package org.chalkspace.simulations.scenario;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.chalkspace.protocol.Assertion;
import org.chalkspace.protocol.Change;
import org.chalkspace.protocol.Snapshot;
import org.chalkspace.protocol.Subscription;
import org.chalkspace.protocol.Triple;

/** Follows one space, to know which triples came during the scene, and when the next assertion runs out. */
final class Audience implements Subscription.Listener {
    private final Consumer<Change> timeline;

    /** How many assertions each triple has. */
    private final Map<Triple, Integer> present = new HashMap<>();

    /** How many assertions run out at each time. */
    private final TreeMap<Instant, Integer> expiries = new TreeMap<>();

    private final List<Triple> arrivals = new ArrayList<>();

    Audience(Consumer<Change> timeline) {
        this.timeline = timeline;
    }

    @Override
    public synchronized void snapshot(Snapshot board) {
        present.clear();
        expiries.clear();
        board.assertions().forEach(assertion -> count(assertion, 1));
    }

    @Override
    public synchronized void changed(Change change) {
        arrivals.addAll(Set.copyOf(change.added().stream()
                .map(Assertion::triple)
                .filter(triple -> !present.containsKey(triple))
                .toList()));
        change.removed().forEach(assertion -> count(assertion, -1));
        change.added().forEach(assertion -> count(assertion, 1));
        timeline.accept(change);
    }

    private void count(Assertion assertion, int step) {
        present.merge(assertion.triple(), step, (before, more) -> before + more == 0 ? null : before + more);
        if (assertion.expiry() != null) {
            expiries.merge(assertion.expiry(), step, (before, more) -> before + more == 0 ? null : before + more);
        }
    }

    synchronized void beginScene() {
        arrivals.clear();
    }

    /** One triple for each time that a match came. */
    synchronized List<Triple> arrivals(Shape shape) {
        return arrivals.stream().filter(shape::matches).toList();
    }

    synchronized Instant nextExpiry() {
        return expiries.isEmpty() ? Instant.MAX : expiries.firstKey();
    }
}
