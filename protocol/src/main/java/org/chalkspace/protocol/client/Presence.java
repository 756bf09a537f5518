package org.chalkspace.protocol.client;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.chalkspace.protocol.Assertion;
import org.chalkspace.protocol.Change;
import org.chalkspace.protocol.Snapshot;
import org.chalkspace.protocol.Triple;

/** Follows a subscription's assertions, to tell when a triple gains its first or loses its last. */
public final class Presence {
    /** The triples that a change made absent and present. */
    public record Difference(List<Triple> gone, List<Triple> come) {}

    private final Map<Assertion.Key, Assertion> assertions = new HashMap<>();
    private final Map<Triple, Integer> counts = new HashMap<>();

    /** The change that leads from what is known to a snapshot. It is yet to be applied. */
    public Change changeTo(Snapshot snapshot) {
        Map<Assertion.Key, Assertion> removed = new HashMap<>(assertions);
        List<Assertion> added = new ArrayList<>();
        for (Assertion assertion : snapshot.assertions()) {
            if (!removed.remove(assertion.key(), assertion)) {
                added.add(assertion);
            }
        }
        return new Change(snapshot.version(), List.copyOf(removed.values()), added);
    }

    public Difference apply(Change change) {
        Set<Triple> gone = new LinkedHashSet<>();
        List<Triple> come = new ArrayList<>();
        for (Assertion assertion : change.removed()) {
            assertions.remove(assertion.key());
            if (counts.computeIfPresent(assertion.triple(), (triple, count) -> count == 1 ? null : count - 1) == null) {
                gone.add(assertion.triple());
            }
        }
        for (Assertion assertion : change.added()) {
            assertions.put(assertion.key(), assertion);
            if (counts.merge(assertion.triple(), 1, Integer::sum) == 1 && !gone.remove(assertion.triple())) {
                come.add(assertion.triple());
            }
        }
        return new Difference(List.copyOf(gone), come);
    }
}
