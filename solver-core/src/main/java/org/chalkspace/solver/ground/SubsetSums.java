package org.chalkspace.solver.ground;

import java.util.Arrays;
import org.chalkspace.solver.nogood.LongList;

/** The sums that some of the weights can make. */
final class SubsetSums {
    private SubsetSums() {}

    /** Returns the sums in ascending order. */
    static long[] of(long[] weights, Monitor monitor) {
        long[] sorted = weights.clone();
        Arrays.sort(sorted);
        long[] sums = {0};
        int next = 0;
        int bundle = 1;
        // Equal weights go in bundles of 1, 2, 4 and so on, which make every count with few merges.
        while (next < sorted.length) {
            long weight = sorted[next];
            int count = 0;
            while (count < bundle && next < sorted.length && sorted[next] == weight) {
                count++;
                next++;
            }
            bundle = next < sorted.length && sorted[next] == weight ? 2 * bundle : 1;
            sums = mergeShifted(sums, weight * count, monitor);
            monitor.requireRoomForAtoms(sums.length - 1L);
        }
        return sums;
    }

    private static long[] mergeShifted(long[] sums, long shift, Monitor monitor) {
        LongList merged = new LongList();
        int plain = 0;
        int shifted = 0;
        while (plain < sums.length || shifted < sums.length) {
            monitor.step();
            long first = plain < sums.length ? sums[plain] : Long.MAX_VALUE;
            long second = shifted < sums.length ? sums[shifted] + shift : Long.MAX_VALUE;
            merged.add(Math.min(first, second));
            plain += first <= second ? 1 : 0;
            shifted += second <= first ? 1 : 0;
        }
        return merged.toArray();
    }
}
