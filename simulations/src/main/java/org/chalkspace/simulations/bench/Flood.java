package org.chalkspace.simulations.bench;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.SplittableRandom;
import org.chalkspace.protocol.Client;
import org.chalkspace.protocol.Identity;
import org.chalkspace.protocol.KpReport;
import org.chalkspace.protocol.Pattern;
import org.chalkspace.protocol.Status;
import org.chalkspace.protocol.Transaction;
import org.chalkspace.protocol.Triple;
import org.chalkspace.protocol.UnreachableException;
import org.chalkspace.simulations.cases.Clingo;
import org.chalkspace.simulations.site.Child;

/** Readings that never repeat, as fast as the node takes them, at a KP in a small heap. */
final class Flood {
    private static final int READINGS_IN_A_WRITE = 10;
    private static final Duration PATIENCE = Duration.ofMinutes(1);
    private static final long POLL_MILLIS = 5;

    private final Building building;
    private final Client sensors;
    private final Client steward;
    private final SplittableRandom random = new SplittableRandom(1);
    private long sent;

    private Flood(Rig rig) {
        building = rig.build(Workload.STRATIFIED, Footprints.KP_TRIPLES);
        sensors = rig.connect(Device.IDENTITY);
        steward = rig.connect(Identity.ADMIN);
    }

    static List<Row> measure(Setup setup) throws IOException, InterruptedException {
        int readings = setup.effort().readings();
        try (var rig = new Rig(setup)) {
            var flood = new Flood(rig);
            Child kp = rig.startKp(Workload.STRATIFIED, Footprints.KP_HEAP);
            flood.pourUntil(readings / 5);
            long stepsBefore = flood.awaitSettled().count();
            long early = Footprints.liveBytes(kp, setup);

            long poured = readings - flood.sent;
            long start = System.nanoTime();
            flood.pourUntil(readings);
            long end = System.nanoTime();
            long steps = flood.awaitSettled().count() - stepsBefore;
            Duration lag = Duration.ofNanos(System.nanoTime() - end);
            long late = Footprints.liveBytes(kp, setup);
            flood.check(setup);

            double growth = (double) late / (double) early;
            return List.of(
                    Row.of(
                            "Flood of " + Figures.count(readings) + " readings",
                            Figures.number((double) poured * 1e9 / (double) (end - start)) + " a second, "
                                    + Figures.count(poured / steps) + " a step"),
                    Row.of("From its last reading to the KP's rest", Figures.time(lag)),
                    Row.of("The KP's live heap after it", Figures.memory((double) late))
                            .against(
                                    "after a fifth: " + Figures.memory((double) early),
                                    Figures.number(growth) + "x as much")
                            .target("flat: at most 1.1x", growth <= 1.1));
        }
    }

    private void pourUntil(int readings) throws InterruptedException {
        var window = new Window();
        while (sent < readings) {
            Transaction.Builder write = Transaction.builder();
            for (int i = 0; i < READINGS_IN_A_WRITE; i++) {
                write.set(nextReading());
            }
            window.send(() -> sensors.submit(write.build()).thenAccept(Building::requireCommitted));
        }
        window.drain();
    }

    /** The values grow in size and differ in sign, so each is new, and a room's sum may go either way. */
    private Triple nextReading() {
        long degrees = ++sent * (random.nextBoolean() ? 1 : -1);
        return Workload.temperature(
                random.nextInt(building.rooms()), random.nextInt(Workload.DEVICES_IN_A_ROOM), degrees);
    }

    private KpReport.Steps awaitSettled() throws InterruptedException {
        for (long start = System.nanoTime(); System.nanoTime() - start < PATIENCE.toNanos(); ) {
            for (Status.Kp kp : steward.status().kps()) {
                if (kp.settled()) {
                    return kp.report().steps();
                }
            }
            Thread.sleep(POLL_MILLIS);
        }
        throw new UnreachableException("the KP did not come to rest within " + PATIENCE.toSeconds() + " s");
    }

    private void check(Setup setup) throws IOException, InterruptedException {
        if (Clingo.isInstalled()) {
            Rerun.on(steward.read(Pattern.ANY).assertions(), Workload.STRATIFIED, setup.folder());
        }
    }
}
