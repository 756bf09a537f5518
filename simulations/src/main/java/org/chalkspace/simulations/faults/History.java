package org.chalkspace.simulations.faults;

import java.util.List;
import java.util.Set;

/** All that the clients of a fault test did and saw. Times are nanoseconds on one clock. */
record History(List<Write> writes, List<Read> reads, List<List<Sighting>> watchers) {
    /** The version of a write whose outcome the writer never learnt. */
    static final long UNKNOWN = -1;

    record Write(String writer, long number, long version, long start, long end) {}

    record Read(long version, Set<Fact> board, long start) {}

    /** What a watcher was told. */
    sealed interface Sighting {
        long version();
    }

    record Whole(long version, Set<Fact> board) implements Sighting {}

    record Step(long version, Set<Fact> removed, Set<Fact> added) implements Sighting {}
}
