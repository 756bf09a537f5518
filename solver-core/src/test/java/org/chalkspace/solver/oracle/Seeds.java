package org.chalkspace.solver.oracle;

import java.util.stream.LongStream;

/** The seeds of a property test. {@code -Dchalkspace.seeds=0..9999} picks others, and {@code =17} replays one. */
public final class Seeds {
    private Seeds() {}

    public static LongStream first(int count) {
        String[] range =
                System.getProperty("chalkspace.seeds", "0.." + (count - 1)).split("\\.\\.", -1);
        return LongStream.rangeClosed(Long.parseLong(range[0]), Long.parseLong(range[range.length - 1]));
    }
}
