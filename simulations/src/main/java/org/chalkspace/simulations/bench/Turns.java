package org.chalkspace.simulations.bench;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** Samples what is to be compared in short turns, so that whatever else the machine does weighs on all alike. */
final class Turns {
    private static final int SAMPLES_IN_A_TURN = 50;

    /** Does something once, and tells how long it took. */
    interface Trial {
        Duration run() throws InterruptedException;
    }

    private Turns() {}

    /** The times of each trial, in the trials' order. */
    static List<Latencies> take(Effort effort, List<Trial> trials) throws InterruptedException {
        int total = effort.warmUp() + effort.samples();
        List<List<Duration>> times = new ArrayList<>();
        trials.forEach(trial -> times.add(new ArrayList<>(total)));
        for (int done = 0; done < total; done += SAMPLES_IN_A_TURN) {
            for (int trial = 0; trial < trials.size(); trial++) {
                for (int i = done; i < Math.min(total, done + SAMPLES_IN_A_TURN); i++) {
                    times.get(trial).add(trials.get(trial).run());
                }
            }
        }
        return times.stream()
                .map(all -> new Latencies(all.subList(effort.warmUp(), total)))
                .toList();
    }
}
