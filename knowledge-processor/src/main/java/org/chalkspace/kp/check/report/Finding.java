package org.chalkspace.kp.check.report;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;

/**
 * One fault.
 *
 * @param kind {@code norec}, {@code nosend}, {@code arity}, {@code unsafe}, {@code name}, {@code deadlock}, {@code
 *     conflict}, {@code loop}, {@code property}, or what a user's metarule calls it
 */
public record Finding(String kind, String message, List<Cited> rules, Optional<Witness> witness) {
    public Finding {
        rules = List.copyOf(new LinkedHashSet<>(rules));
    }
}
