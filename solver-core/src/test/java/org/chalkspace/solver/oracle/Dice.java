package org.chalkspace.solver.oracle;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Seeded choices. */
final class Dice {
    private final SplittableRandom random;

    Dice(long seed) {
        this.random = new SplittableRandom(seed);
    }

    boolean percent(int chance) {
        return random.nextInt(100) < chance;
    }

    int between(int low, int high) {
        return random.nextInt(low, high + 1);
    }

    String pick(String... options) {
        return pick(List.of(options));
    }

    String pick(List<String> options) {
        return options.get(random.nextInt(options.size()));
    }

    List<String> repeat(int least, int most, Supplier<String> part) {
        return Stream.generate(part).limit(between(least, most)).toList();
    }
}
