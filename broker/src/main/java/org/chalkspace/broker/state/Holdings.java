package org.chalkspace.broker.state;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.chalkspace.protocol.Assertion;
import org.chalkspace.protocol.Term;

/** The predicates of what each KP holds, so that neither a lease's end nor a restarted KP need read the whole board. */
public final class Holdings {
    private final Map<String, Map<Term.Iri, Integer>> counts = new HashMap<>();

    Holdings() {}

    public synchronized Set<Term.Iri> predicates(String name) {
        return Set.copyOf(counts.getOrDefault(name, Map.of()).keySet());
    }

    synchronized void count(Assertion assertion, int difference) {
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
