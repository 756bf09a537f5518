package org.chalkspace.simulations.bench;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.chalkspace.protocol.Client;
import org.chalkspace.protocol.Identity;
import org.chalkspace.protocol.Pattern;
import org.chalkspace.protocol.Triple;
import org.chalkspace.protocol.UnreachableException;
import org.chalkspace.simulations.site.Child;

/** What the node, a KP and a short command take of a machine. */
final class Footprints {
    static final int KP_TRIPLES = 10_000;
    static final String KP_HEAP = "-Xmx64m";
    private static final int NODE_TRIPLES = 1_000_000;
    private static final int GETS = 7;
    private static final Duration PATIENCE = Duration.ofMinutes(1);

    private Footprints() {}

    static List<Row> ofNode(Setup setup) throws IOException, InterruptedException {
        int triples = setup.effort().largest();
        try (var rig = new Rig(setup, "-Xmx1g")) {
            Building building = rig.build(Workload.STRATIFIED, triples);
            long live = liveBytes(rig.node(), setup);

            long start = System.nanoTime();
            rig.crashAndRestart();
            Client reader = rig.connect(Identity.ADMIN);
            Triple last = Workload.temperature(building.rooms() - 1, 0, 0);
            reader.read(new Pattern(last.subject(), null, null));
            Duration restart = Duration.ofNanos(System.nanoTime() - start);
            int kept = reader.read(Pattern.ANY).assertions().size();
            if (kept != triples) {
                throw new WrongAnswerException("the node has " + kept + " of " + triples + " triples after a restart");
            }

            String name = "Node with " + Figures.count(triples) + " triples";
            Row heap = Row.of(name + ", in a 1 GB heap", Figures.memory((double) live) + " live");
            Row time = Row.of(name + ", from kill -9 to a read", Figures.time(restart));
            return triples == NODE_TRIPLES
                    ? List.of(
                            heap.target("fits", live < 1 << 30),
                            time.target("within 15 s", restart.toMillis() <= 15_000))
                    : List.of(heap, time);
        }
    }

    static List<Row> ofKp(Setup setup) throws IOException, InterruptedException {
        List<Row> rows = new ArrayList<>();
        for (Workload workload : Workload.values()) {
            try (var rig = new Rig(setup)) {
                Building building = rig.build(workload, KP_TRIPLES);
                Child kp = rig.startKp(workload, KP_HEAP);
                Device device = rig.device();
                for (int i = 0; i < setup.effort().samples(); i++) {
                    device.react(building.next());
                }
                long live = liveBytes(kp, setup);
                rows.add(Row.of(
                                "KP with 10,000 triples, " + workload + ", in a 64 MB heap",
                                Figures.memory((double) live) + " live")
                        .target("fits", live < 64 << 20));
                if (workload == Workload.STRATIFIED) {
                    rows.add(idle(kp, setup.effort().period()));
                }
            }
        }
        return rows;
    }

    /** The KP first gets a period in which to finish compiling. */
    private static Row idle(Child kp, Duration period) throws InterruptedException {
        Thread.sleep(period.toMillis());
        Duration before = processorTime(kp);
        Thread.sleep(period.toMillis());
        double percent = 100 * Figures.ratio(processorTime(kp).minus(before), period);
        return Row.of("The same KP, idle", Figures.number(percent) + "% of a core")
                .target("under 1%", percent < 1);
    }

    static List<Row> ofGet(Setup setup) throws IOException, InterruptedException {
        try (var rig = new Rig(setup)) {
            rig.build(Workload.STRATIFIED, KP_TRIPLES);
            List<String> command = new ArrayList<>(setup.command());
            command.addAll(List.of("get", "dev:room1", "prop:floor", "_", "--url=" + rig.url()));
            List<Duration> times = new ArrayList<>();
            while (times.size() < Math.min(GETS, setup.effort().samples())) {
                Timed get = Timed.run(command, setup.folder(), PATIENCE);
                if (!get.output().contains("dev:floor0")) {
                    throw new WrongAnswerException("chalk get printed: " + get.complaint());
                }
                times.add(get.time());
            }
            var all = new Latencies(times);
            return List.of(Row.of(
                            "chalk get, whole process",
                            Figures.time(all.median()) + ", worst " + Figures.time(all.percentile(100)))
                    .target("under 1 s", all.median().toMillis() < 1000));
        }
    }

    /** The size of the objects that a full collection leaves. */
    static long liveBytes(Child child, Setup setup) throws IOException, InterruptedException {
        List<String> command =
                List.of(Setup.javaTool("jcmd"), "" + child.handle().pid(), "GC.class_histogram");
        Timed histogram = Timed.run(command, setup.folder(), PATIENCE);
        return histogram
                .last("^Total +\\d+ +(\\d+)")
                .map(Long::parseLong)
                .orElseThrow(() -> new UnreachableException("jcmd did not measure the heap: " + histogram.complaint()));
    }

    static Duration processorTime(Child child) {
        return child.handle()
                .info()
                .totalCpuDuration()
                .orElseThrow(() -> new UnreachableException("the system does not tell a process's CPU time"));
    }
}
