package org.chalkspace.solver.syntax;

import java.util.Collections;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;

/**
 * The prefixes in force at a place. A declaration holds to the end of its file. Where none holds, the first declaration
 * in the whole program does, so the order of files and statements matters only if a prefix has two meanings.
 */
final class PrefixScope {
    private final Set<String> missed = new HashSet<>();
    private Prefixes defaults;
    private Prefixes current;

    PrefixScope(Prefixes defaults) {
        this.defaults = defaults;
        this.current = defaults;
    }

    Prefixes current() {
        return current;
    }

    Prefixes defaults() {
        return defaults;
    }

    Optional<String> expand(String text) {
        Optional<String> iri = current.expand(text);
        int colon = text.indexOf(':');
        if (iri.isEmpty() && colon >= 0) {
            missed.add(text.substring(0, colon));
        }
        return iri;
    }

    void declare(String name, String namespace) {
        current = current.with(name, namespace);
        defaults = defaults.withDefault(name, namespace);
    }

    /** Leaves a file, given what was in force when it was entered. */
    void restore(Prefixes outer) {
        current = outer;
        defaults.namespaces().forEach((name, namespace) -> current = current.withDefault(name, namespace));
    }

    /** Whether some text was read as a string before its prefix was declared. */
    boolean usedTooEarly() {
        return !Collections.disjoint(missed, defaults.namespaces().keySet());
    }
}
