package org.chalkspace.broker.state;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.chalkspace.protocol.Assertion;
import org.chalkspace.protocol.Term;

/**
 * How much each owner has on the board, and the predicates of what each KP holds. So neither a quota, nor a lease's end,
 * nor a restarted KP need read the whole board.
 */
public final class Holdings {
    private final Map<String, Map<Term.Iri, Integer>> counts = new HashMap<>();

    private final Map<String, Long> bytes = new HashMap<>();

    Holdings() {}

    public synchronized long bytes(String owner) {
        return bytes.getOrDefault(owner, 0L);
    }

    public synchronized Set<Term.Iri> predicates(String name) {
        return Set.copyOf(counts.getOrDefault(name, Map.of()).keySet());
    }

    synchronized void count(Assertion assertion, int difference) {
        bytes.merge(
                assertion.owner().name(), difference * Footprint.bytes(assertion), (a, b) -> a + b == 0 ? null : a + b);
        if (assertion.held() && assertion.route().isEmpty()) {
            String name = assertion.owner().name();
            Map<Term.Iri, Integer> held = counts.computeIfAbsent(name, unused -> new HashMap<>());
            held.merge(assertion.triple().predicate(), difference, (a, b) -> a + b == 0 ? null : a + b);
            if (held.isEmpty()) {
                counts.remove(name);
            }
        }
    }
}
