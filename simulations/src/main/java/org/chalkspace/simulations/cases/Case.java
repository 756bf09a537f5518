package org.chalkspace.simulations.cases;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A program and what solving it should give.
 *
 * @param constants each as {@code NAME=VALUE}
 */
public record Case(String name, List<Path> files, Optional<String> text, List<String> constants, Expected expected) {

    /** An answer set as text that does not depend on the order of its atoms. */
    static String answer(Stream<String> shown) {
        return shown.sorted().distinct().collect(joining(" "));
    }

    public sealed interface Expected {
        /** Exactly this many answer sets. */
        record Count(long count) implements Expected {}

        /** An answer set, among too many to list. */
        record Some() implements Expected {}

        record Optimum(List<BigDecimal> costs) implements Expected {}

        record Answers(Set<String> answers) implements Expected {}
    }
}
