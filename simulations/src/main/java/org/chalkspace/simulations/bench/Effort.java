package org.chalkspace.simulations.bench;

import java.time.Duration;
import java.util.List;
import org.chalkspace.protocol.RefusedException;

/**
 * How much is measured.
 *
 * @param sizes of the boards in triples, smallest first
 * @param warmUp how many samples are thrown away before {@code samples} are kept
 * @param readings in the flood
 * @param period for which a rate or an idle process is watched
 */
public record Effort(List<Integer> sizes, int warmUp, int samples, int readings, Duration period) {
    public static final Effort SHORT = new Effort(List.of(1000, 100_000), 1000, 300, 100_000, Duration.ofSeconds(2));
    public static final Effort FULL =
            new Effort(List.of(1000, 100_000, 1_000_000), 2500, 500, 1_000_000, Duration.ofSeconds(3));

    private static final int MOST_SAMPLES = 1_000_000;
    private static final int LEAST_READINGS = 1000;
    private static final int MOST_TRIPLES = 10_000_000;

    public Effort {
        sizes = sizes.stream().distinct().sorted().toList();
        if (samples < 1 || warmUp < 0 || Math.max(samples, warmUp) > MOST_SAMPLES) {
            throw new RefusedException("--samples must be from 1, and --warm-up from 0, to " + MOST_SAMPLES);
        }
        if (readings < LEAST_READINGS) {
            throw new RefusedException("--readings must be at least " + LEAST_READINGS);
        }
        if (sizes.isEmpty() || !sizes.stream().allMatch(Effort::isWholeFloors)) {
            throw new RefusedException(
                    "--triples takes multiples of " + Building.TRIPLES_ON_A_FLOOR + ", up to " + MOST_TRIPLES);
        }
    }

    private static boolean isWholeFloors(int size) {
        return size > 0 && size <= MOST_TRIPLES && size % Building.TRIPLES_ON_A_FLOOR == 0;
    }

    Effort withWarmUpOfAtMost(int most) {
        return new Effort(sizes, Math.min(warmUp, most), samples, readings, period);
    }

    int largest() {
        return sizes.get(sizes.size() - 1);
    }
}
