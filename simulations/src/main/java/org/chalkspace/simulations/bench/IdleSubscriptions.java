package org.chalkspace.simulations.bench;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.chalkspace.protocol.Change;
import org.chalkspace.protocol.Client;
import org.chalkspace.protocol.Detail;
import org.chalkspace.protocol.Identity;
import org.chalkspace.protocol.Pattern;
import org.chalkspace.protocol.Snapshot;
import org.chalkspace.protocol.Subscription;
import org.chalkspace.protocol.Triple;
import org.chalkspace.simulations.bench.Workload.Stimulus;

/** One write to a node with many subscriptions, each to the same property of another sensor, and to one with none. */
final class IdleSubscriptions implements Subscription.Listener {
    private static final int CONNECTIONS = 10;
    private static final int SUBSCRIPTIONS = 1000;

    private final AtomicInteger snapshots = new AtomicInteger();
    private final AtomicInteger changes = new AtomicInteger();
    private long degrees;

    private IdleSubscriptions() {}

    static List<Row> measure(Setup setup) throws IOException, InterruptedException {
        try (var watched = new Rig(setup);
                var bare = new Rig(setup)) {
            var idle = new IdleSubscriptions();
            idle.subscribeTo(watched);
            Device first = watched.device();
            Device second = bare.device();
            List<Latencies> times =
                    Turns.take(setup.effort(), List.of(() -> idle.write(first), () -> idle.write(second)));
            if (idle.snapshots.get() != SUBSCRIPTIONS || idle.changes.get() > 0) {
                throw new WrongAnswerException(
                        idle.snapshots + " subscriptions began, and saw " + idle.changes + " changes");
            }
            double ratio = times.get(0).times(times.get(1));
            return List.of(Row.of(
                            "One write, 1,000 subscriptions that do not match",
                            times.get(0).toString())
                    .against("none: " + times.get(1), Figures.asLong(ratio))
                    .target("at most 1.2x", ratio <= 1.2));
        }
    }

    private void subscribeTo(Rig rig) {
        for (int connection = 0; connection < CONNECTIONS; connection++) {
            Client client = rig.connect(Identity.ADMIN);
            for (int room = connection; room < SUBSCRIPTIONS; room += CONNECTIONS) {
                Triple other = Workload.temperature(room, 1, 0);
                client.subscribe(Set.of(new Pattern(other.subject(), other.predicate(), null)), Detail.SUMMARY, this);
            }
            client.sync();
        }
    }

    private Duration write(Device device) throws InterruptedException {
        Triple reading = Workload.temperature(0, 0, ++degrees);
        return device.react(new Stimulus(reading, reading, true));
    }

    @Override
    public void snapshot(Snapshot snapshot) {
        snapshots.incrementAndGet();
    }

    @Override
    public void changed(Change change) {
        changes.incrementAndGet();
    }
}
