package org.chalkspace.simulations.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** A step with lineage against one that traces nothing and writes an empty lineage. */
final class LineageCost {
    private static final int TRIPLES = 10_000;

    private LineageCost() {}

    static List<Row> measure(Setup setup) throws IOException, InterruptedException {
        List<Row> rows = new ArrayList<>();
        for (Workload workload : Workload.values()) {
            try (var first = new Rig(setup);
                    var second = new Rig(setup)) {
                rows.addAll(compare(
                        workload,
                        new Stepper(first, workload, TRIPLES, true),
                        new Stepper(second, workload, TRIPLES, false),
                        setup.effort()));
            }
        }
        return rows;
    }

    private static List<Row> compare(Workload workload, Stepper traced, Stepper untraced, Effort effort)
            throws InterruptedException {
        traced.start();
        untraced.start();
        List<Latencies> times = Turns.take(effort, List.of(traced::step, untraced::step));
        if (!traced.board().triples().equals(untraced.board().triples())) {
            throw new WrongAnswerException("the boards with lineage and without differ");
        }
        return List.of(
                row("Step with lineage, " + workload, times.get(0), times.get(1))
                        .target("at most 1.5x", times.get(0).times(times.get(1)) <= 1.5),
                row(
                        "The same, up to its commit",
                        traced.beforeCommit(effort.samples()),
                        untraced.beforeCommit(effort.samples())));
    }

    private static Row row(String measure, Latencies with, Latencies without) {
        return Row.of(measure, with.toString()).against("without: " + without, Figures.asLong(with.times(without)));
    }
}
