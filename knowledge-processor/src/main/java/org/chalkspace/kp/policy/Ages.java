package org.chalkspace.kp.policy;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.Comparator;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.term.Arithmetic;
import org.jspecify.annotations.Nullable;

/** Applies a policy's age limit. The assertions that still count wait in order of age, so time passes for free. */
final class Ages {
    private static final BigDecimal LONGEST_SECONDS =
            BigDecimal.valueOf(Duration.ofDays(365_000).toSeconds());

    private final TreeSet<Entry> young = new TreeSet<>(
            Comparator.comparing((Entry entry) -> entry.assertion.time()).thenComparingLong(entry -> entry.number));

    private @Nullable Duration limit;
    private Set<Value> timeless = Set.of();

    /** Takes the least of the limits. Returns whether anything changed, so that every entry must be added again. */
    boolean configure(Collection<Value> seconds, Set<Value> timelessPredicates) {
        Duration least = seconds.stream()
                .filter(Arithmetic::isNumber)
                .min(Value::compareTo)
                .map(value -> Arithmetic.toDecimal(value).max(BigDecimal.ZERO).min(LONGEST_SECONDS))
                .map(value -> Duration.ofMillis(value.movePointRight(3).longValue()))
                .orElse(null);
        if (Objects.equals(least, limit) && timelessPredicates.equals(timeless)) {
            return false;
        }
        limit = least;
        timeless = Set.copyOf(timelessPredicates);
        young.clear();
        return true;
    }

    void add(Entry entry) {
        entry.tooOld = false;
        if (limit != null && !timeless.contains(entry.fact.predicate())) {
            young.add(entry);
        }
    }

    void remove(Entry entry) {
        young.remove(entry);
    }

    /** Marks and visits the entries that have grown too old. */
    void expire(Instant now, Consumer<Entry> visitor) {
        while (!nextExpiry().isAfter(now)) {
            Entry oldest = requireNonNull(young.pollFirst());
            oldest.tooOld = true;
            visitor.accept(oldest);
        }
    }

    Instant nextExpiry() {
        return limit == null || young.isEmpty()
                ? Instant.MAX
                : young.first().assertion.time().plus(limit);
    }
}
