package org.chalkspace.protocol;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The assertions that matched some patterns at one version, in no particular order. */
public record Snapshot(long version, List<Assertion> assertions) {
    public Snapshot {
        assertions = List.copyOf(assertions);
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
