package org.chalkspace.solver.ground;

import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.chalkspace.solver.syntax.Diagnostic;
import org.chalkspace.solver.term.Comparisons;

/**
 * How to ground.
 *
 * @param limit the most atoms that a grounding may have. It may have {@link #INSTANCES_PER_ATOM} times as many terms,
 *     and as many instances of rules and elements. It may derive known facts again {@link #REPEATS_PER_ATOM} times
 *     as often.
 * @param stop is asked often, also inside long joins, and ends the grounding by returning true
 * @param warnings hears of each place with an undefined operation or an ignored tuple, once
 */
public record GroundOptions(Comparisons comparisons, long limit, BooleanSupplier stop, Consumer<Diagnostic> warnings) {
    public static final long DEFAULT_LIMIT = 10_000_000;
    public static final int INSTANCES_PER_ATOM = 5;
    public static final int REPEATS_PER_ATOM = 100;
    public static final GroundOptions DEFAULT =
            new GroundOptions(Comparisons.TOTAL, DEFAULT_LIMIT, () -> false, warning -> {});

    public GroundOptions {
        if (limit < 1) {
            throw new IllegalArgumentException("the limit on atoms must be positive, but is " + limit);
        }
    }

    public GroundOptions withComparisons(Comparisons comparisons) {
        return new GroundOptions(comparisons, limit, stop, warnings);
    }

    public GroundOptions withLimit(long limit) {
        return new GroundOptions(comparisons, limit, stop, warnings);
    }

    public GroundOptions withStop(BooleanSupplier stop) {
        return new GroundOptions(comparisons, limit, stop, warnings);
    }

    public GroundOptions withWarnings(Consumer<Diagnostic> warnings) {
        return new GroundOptions(comparisons, limit, stop, warnings);
    }
}
