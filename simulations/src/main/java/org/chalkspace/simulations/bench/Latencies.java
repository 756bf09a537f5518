package org.chalkspace.simulations.bench;

import java.time.Duration;
import java.util.List;

/** The times of one measurement's samples, in rising order. */
public record Latencies(List<Duration> samples) {
    public Latencies {
        samples = samples.stream().sorted().toList();
    }

    public Duration median() {
        return percentile(50);
    }

    /** The least time that this percentage of the samples do not exceed. */
    public Duration percentile(int percent) {
        return samples.get((int) Math.ceil(samples.size() * (double) percent / 100) - 1);
    }

    /** How many times as long as the other's the median is. */
    double times(Latencies other) {
        return Figures.ratio(median(), other.median());
    }

    @Override
    public String toString() {
        return Figures.time(median()) + ", p99 " + Figures.time(percentile(99));
    }
}
