package org.chalkspace.simulations.scenario;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import org.chalkspace.protocol.Status;
import org.chalkspace.protocol.UnreachableException;
import org.chalkspace.simulations.site.Description;
import org.chalkspace.simulations.site.Site;

/** The stages of a site, which links join, so that they come to rest only together. */
final class Theatre implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofMinutes(2);
    private static final Duration SHORTEST_PAUSE = Duration.ofMillis(2);
    private static final Duration LONGEST_PAUSE = Duration.ofMillis(100);

    private final Site site;
    private final Map<String, Stage> stages = new LinkedHashMap<>();

    Theatre(Site site) {
        this.site = site;
    }

    /** Shows each later change of these spaces in the timeline. */
    void open(List<Description.Space> spaces, Timeline timeline) {
        for (Description.Space space : spaces) {
            String place = spaces.size() == 1 ? "" : space.name();
            var audience = new Audience(change -> timeline.changed(change, place));
            stages.put(space.name(), new Stage(site.url(space.name()), space.kps(), site::identity, audience));
        }
    }

    Stage stage(String space) {
        return requireNonNull(stages.get(space));
    }

    void beginScene() {
        stages.values().forEach(stage -> stage.audience().beginScene());
    }

    Instant nextExpiry() {
        return stages.values().stream()
                .map(stage -> stage.audience().nextExpiry())
                .min(Comparator.naturalOrder())
                .orElseThrow();
    }

    /**
     * Waits until nothing is left to do: every KP has answered every change and the time, every link has caught up, and
     * all that has run out is gone. A KP that is out of order never gets there, so it is returned instead.
     */
    List<Status.Kp> settle() {
        long start = System.nanoTime();
        while (true) {
            site.requireRunning();
            List<Long> before = sync();
            List<String> busy = new ArrayList<>(site.behindTheClock());
            if (!nextExpiry().isAfter(site.now())) {
                busy.add("the node");
            }
            boolean onTime = busy.isEmpty();
            List<Status.Kp> outOfOrder = new ArrayList<>();
            stages.values().forEach(stage -> stage.inspect(busy, outOfOrder));
            if (!site.linksAreCurrent()) {
                busy.add("the links");
            }
            // The parts were asked in turn, and one may have woken another that had been asked already.
            boolean still = sync().equals(before);
            if ((onTime && !outOfOrder.isEmpty()) || (still && busy.isEmpty())) {
                return outOfOrder;
            }
            long waited = System.nanoTime() - start;
            if (waited > PATIENCE.toNanos()) {
                throw new UnreachableException("the site did not settle within " + PATIENCE.toSeconds() + " s"
                        + (busy.isEmpty() ? "" : "; still busy: " + String.join(", ", busy)));
            }
            // Each look takes processor time from the KPs that it waits for.
            LockSupport.parkNanos(Math.min(SHORTEST_PAUSE.toNanos() + waited / 4, LONGEST_PAUSE.toNanos()));
        }
    }

    private List<Long> sync() {
        return stages.values().stream().map(Stage::sync).toList();
    }

    @Override
    public void close() {
        stages.values().forEach(Stage::close);
    }
}
