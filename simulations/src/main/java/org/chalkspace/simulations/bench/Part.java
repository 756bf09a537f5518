package org.chalkspace.simulations.bench;

import java.io.IOException;
import java.util.List;
import java.util.Locale;

/** The parts of the benchmark, which can run alone. */
public enum Part {
    STRATIFIED,
    RECURSIVE,
    CHOICE,
    FUZZY,
    SUBSCRIPTIONS,
    WRITES,
    NODE,
    KP,
    FLOOD,
    GET,
    LINEAGE,
    SEALING,
    META,
    EXTERNAL,
    SOLVER;

    /** What a run has if none is named. */
    public static final List<Part> USUAL = List.of(STRATIFIED, GET, SEALING, META);

    List<Row> measure(Setup setup, Chart chart) throws IOException, InterruptedException {
        return switch (this) {
            case STRATIFIED -> Reactions.measure(Workload.STRATIFIED, setup, chart);
            case RECURSIVE -> Reactions.measure(Workload.RECURSIVE, setup, chart);
            case CHOICE -> Reactions.measure(Workload.CHOICE, setup, chart);
            case FUZZY -> Comfort.measure(setup);
            case SUBSCRIPTIONS -> IdleSubscriptions.measure(setup);
            case WRITES -> DurableWrites.measure(setup);
            case NODE -> Footprints.ofNode(setup);
            case KP -> Footprints.ofKp(setup);
            case FLOOD -> Flood.measure(setup);
            case GET -> Footprints.ofGet(setup);
            case LINEAGE -> LineageCost.measure(setup);
            case SEALING -> SecurityCost.measure(setup);
            case META -> List.of(MetaCost.measure().row());
            case EXTERNAL -> ExternalGain.measure();
            case SOLVER -> SolverRace.measure(setup);
        };
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
