package org.chalkspace.simulations.cases;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * A program and what solving it should give.
 *
 * @param constants each as {@code NAME=VALUE}
 */
record Case(String name, List<Path> files, Optional<String> text, List<String> constants, Expected expected) {

    sealed interface Expected {
        /** Exactly this many answer sets. */
        record Count(long count) implements Expected {}

        /** An answer set, among too many to list. */
        record Some() implements Expected {}

        record Optimum(List<BigDecimal> costs) implements Expected {}

        record Answers(Set<Set<String>> answers) implements Expected {}
    }
}
