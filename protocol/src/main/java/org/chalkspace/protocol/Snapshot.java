package org.chalkspace.protocol;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * The assertions that matched some patterns at one version, in no particular order.
 *
 * @param omissions what a secured space served, but the reader was not shown
 */
public record Snapshot(long version, List<Assertion> assertions, List<Omission> omissions) {
    public Snapshot {
        assertions = List.copyOf(assertions);
        omissions = List.copyOf(omissions);
    }

    public Snapshot(long version, List<Assertion> assertions) {
        this(version, assertions, List.of());
    }

    /** The triples that are present, each once. */
    public Set<Triple> triples() {
        Set<Triple> triples = new LinkedHashSet<>();
        for (Assertion assertion : assertions) {
            triples.add(assertion.triple());
        }
        return triples;
    }
}
