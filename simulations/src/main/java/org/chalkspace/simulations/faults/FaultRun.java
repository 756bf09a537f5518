package org.chalkspace.simulations.faults;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.chalkspace.simulations.site.Launcher;
import org.jspecify.annotations.Nullable;

/** Deals faults to a working cluster, one at a time, and has its history checked. The seed fixes faults, not timing. */
public final class FaultRun {
    /** Longer than an election, and than the KP's lease. */
    private static final int LONGEST_FAULT_MILLIS = 2000;

    /**
     * What came of a run.
     *
     * @param outages for each fault, the time until a write that began after it was acknowledged
     */
    public record Report(
            Map<Fault, List<Duration>> outages, long acknowledged, long unknown, long reads, List<String> violations) {}

    private interface Cure {
        void apply() throws IOException, InterruptedException;
    }

    private final Cluster cluster;
    private final Workload workload;
    private final @Nullable Network network;
    private final Random random;

    private FaultRun(Cluster cluster, Workload workload, @Nullable Network network, Random random) {
        this.cluster = cluster;
        this.workload = workload;
        this.network = network;
        this.random = random;
    }

    /** The processes keep their data and logs in the folder. Partitions need a fresh network namespace. */
    public static Report run(Launcher launcher, Path folder, int faults, long seed, Set<Fault> kinds)
            throws IOException, InterruptedException {
        Network network = kinds.stream().anyMatch(Fault::isPartition) ? Network.inFreshNamespace() : null;
        try (var cluster = new Cluster(launcher, folder, network);
                var workload = new Workload()) {
            Cluster.start(cluster.nodes());
            Cluster.start(cluster.kps());
            workload.start(cluster);
            var run = new FaultRun(cluster, workload, network, new Random(seed));
            Map<Fault, List<Duration>> outages = new EnumMap<>(Fault.class);
            int dealt = 0;
            for (Fault fault : run.plan(faults, kinds)) {
                Duration outage = run.deal(fault);
                outages.computeIfAbsent(fault, unused -> new ArrayList<>()).add(outage);
                launcher.log()
                        .accept("fault " + ++dealt + ": " + fault + ", served after " + outage.toMillis() + " ms");
            }
            return report(outages, workload.finish());
        }
    }

    private static Report report(Map<Fault, List<Duration>> outages, History history) {
        long unknown = history.writes().stream()
                .filter(write -> write.version() == History.UNKNOWN)
                .count();
        return new Report(
                outages,
                history.writes().size() - unknown,
                unknown,
                history.reads().size(),
                Checker.check(history));
    }

    /** One of each kind in their order, so that a short run has the chief ones, and then shuffled rounds. */
    private List<Fault> plan(int faults, Set<Fault> kinds) {
        List<Fault> plan = new ArrayList<>();
        List<Fault> round = new ArrayList<>();
        for (Fault fault : Fault.values()) {
            if (kinds.contains(fault)) {
                plan.add(fault);
                round.addAll(Collections.nCopies(fault.weight(), fault));
            }
        }
        while (plan.size() < faults) {
            Collections.shuffle(round, random);
            plan.addAll(round);
        }
        return plan.subList(0, faults);
    }

    private Duration deal(Fault fault) throws IOException, InterruptedException {
        workload.awaitService();
        int node = fault.hitsLeader() ? leader() : random.nextInt(Cluster.NODES);
        // So that the fault meets writes on their way.
        workload.hurry();
        long start = System.nanoTime();
        Cure cure = inject(fault, node);
        workload.awaitService();
        Duration outage = Duration.ofNanos(System.nanoTime() - start);
        Thread.sleep(Math.max(0, random.nextInt(LONGEST_FAULT_MILLIS) - outage.toMillis()));
        cure.apply();
        cluster.requireAlive();
        return outage;
    }

    private Cure inject(Fault fault, int node) throws IOException, InterruptedException {
        Victim victim = cluster.nodes().get(node);
        Victim kp = cluster.kps().get(random.nextInt(Cluster.KPS));
        return switch (fault) {
            case KILL_LEADER, KILL_NODE -> kill(victim);
            case KILL_KP -> kill(kp);
            case PAUSE_LEADER, PAUSE_NODE -> pause(victim);
            case PAUSE_KP -> pause(kp);
            case WIPE_NODE -> {
                Cure restart = kill(victim);
                cluster.wipe(node);
                yield restart;
            }
            case KILL_ALL_NODES -> {
                cluster.nodes().forEach(Victim::close);
                Cluster.start(cluster.nodes());
                yield () -> {};
            }
            case CUT_OFF_LEADER -> cutOff(node, List.of(cluster.raftPort(node)));
            case CUT_OFF_NODE -> cutOff(node, List.of(cluster.raftPort(node), cluster.mqttPort(node)));
        };
    }

    private static Cure kill(Victim victim) {
        victim.close();
        return () -> Cluster.start(List.of(victim));
    }

    private static Cure pause(Victim victim) throws IOException, InterruptedException {
        victim.pause();
        return victim::resume;
    }

    private Cure cutOff(int node, List<Integer> ports) throws IOException, InterruptedException {
        Network cables = requireNonNull(network);
        cables.isolate(
                node,
                ports,
                IntStream.range(0, Cluster.NODES).mapToObj(cluster::raftPort).toList());
        return cables::heal;
    }

    private int leader() throws InterruptedException {
        return cluster.nodes().stream().map(Victim::name).toList().indexOf(workload.leader(cluster));
    }
}
