package org.chalkspace.kp.observe;

import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.syntax.Signature;

/** The facts {@code now/1} and {@code clock/3}, for rules that read them. */
public final class Time {
    public static final Signature NOW = new Signature("now", 1);
    public static final Signature CLOCK = new Signature("clock", 3);

    private final boolean readsNow;
    private final boolean readsClock;
    private final ZoneId zone;

    public Time(Footprint footprint, ZoneId zone) {
        this.readsNow = footprint.mentions(NOW);
        this.readsClock = footprint.mentions(CLOCK);
        this.zone = zone;
    }

    public List<Value.Function> factsAt(Instant instant) {
        List<Value.Function> facts = new ArrayList<>();
        if (readsNow) {
            facts.add(new Value.Function(NOW.name(), new Value.Int(instant.getEpochSecond())));
        }
        if (readsClock) {
            ZonedDateTime local = instant.atZone(zone);
            facts.add(new Value.Function(
                    CLOCK.name(),
                    new Value.Int(local.getDayOfWeek().getValue()),
                    new Value.Int(local.getHour()),
                    new Value.Int(local.getMinute())));
        }
        return facts;
    }

    /** When the facts next change: each second, each minute, or at {@link Instant#MAX}. */
    public Instant nextChange(Instant instant) {
        if (!readsNow && !readsClock) {
            return Instant.MAX;
        }
        ChronoUnit tick = readsNow ? ChronoUnit.SECONDS : ChronoUnit.MINUTES;
        return instant.truncatedTo(tick).plus(1, tick);
    }
}
