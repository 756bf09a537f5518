package org.chalkspace.kp.policy;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.chalkspace.kp.ruleset.RuleSet;
import org.chalkspace.kp.ruleset.RuleSetName;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.syntax.ProgramException;
import org.jspecify.annotations.Nullable;

/** The foreign sets that a KP imports: those that run, and those in quarantine. */
public final class Guests {
    /** A set that failed on one board may work on the next, so it is tried again, ever more seldom. */
    private static final Duration FIRST_PAUSE = Duration.ofMinutes(1);

    private static final Duration LONGEST_PAUSE = Duration.ofHours(1);

    private final Hospitality hospitality;
    private final Map<RuleSetName, RuleSet> published = new TreeMap<>();
    private final Map<RuleSetName, Guest> admitted = new TreeMap<>();
    private final Map<RuleSetName, Quarantine> quarantined = new TreeMap<>();
    private final Map<RuleSetName, Duration> pauses = new HashMap<>();
    private @Nullable Referee referee;
    private long revision = -1;

    /** Why a set does not run, and until when; {@link Instant#MAX} is until it or its permit changes. */
    public record Quarantine(RuleSetName set, String reason, Instant until) {
        @Override
        public String toString() {
            return "the rule set " + set + " is in quarantine: " + reason;
        }
    }

    public Guests(Hospitality hospitality) {
        this.hospitality = hospitality;
    }

    /** Has this referee decide from now on. */
    public void answerTo(Referee successor) {
        referee = successor;
        revision = -1;
        published.values().forEach(successor::offer);
    }

    /** A set has been published, replaced or withdrawn. */
    public void offer(RuleSet set) {
        if (set instanceof RuleSet.Absent) {
            published.remove(set.name());
        } else {
            published.put(set.name(), set);
        }
        if (referee != null) {
            referee.offer(set);
        }
    }

    /** The sets that run now, in the order of their names. Call it after the referee has decided. */
    public List<Guest> running(Instant now) {
        if (referee != null && referee.revision() != revision) {
            revision = referee.revision();
            admitted.keySet().retainAll(published.keySet());
            quarantined.keySet().retainAll(admitted.keySet());
            pauses.keySet().retainAll(admitted.keySet());
            for (RuleSet set : published.values()) {
                review(set, referee);
            }
        }
        quarantined.values().removeIf(quarantine -> !quarantine.until().isAfter(now));
        return admitted.values().stream()
                .filter(guest -> !quarantined.containsKey(guest.name()))
                .toList();
    }

    private void review(RuleSet set, Referee judge) {
        RuleSetName name = set.name();
        Guest before = admitted.get(name);
        Permit permit = set instanceof RuleSet.Published
                ? judge.permit(name, hospitality).orElse(null)
                : null;
        if (before != null && permit != null && before.isMadeOf((RuleSet.Published) set, permit)) {
            return;
        }
        admitted.remove(name);
        quarantined.remove(name);
        pauses.remove(name);
        if (set instanceof RuleSet.Malformed malformed
                && (before != null || hospitality.imports().contains(name))) {
            refuse(name, malformed.reason());
        } else if (permit != null) {
            try {
                Bulk.require(((RuleSet.Published) set).program(), hospitality.guestInstances());
                admitted.put(name, new Guest((RuleSet.Published) set, permit, hospitality));
            } catch (ProgramException unsafe) {
                refuse(name, unsafe.diagnostics().get(0).summary());
            } catch (Trespass trespass) {
                refuse(name, String.valueOf(trespass.getMessage()));
            }
        }
    }

    private void refuse(RuleSetName name, String reason) {
        quarantined.put(name, new Quarantine(name, reason, Instant.MAX));
    }

    /** Stops a set that failed at work. */
    public void quarantine(RuleSetName name, String reason, Instant now) {
        Duration pause = pauses.merge(
                name, FIRST_PAUSE, (last, unused) -> Collections.min(List.of(last.multipliedBy(2), LONGEST_PAUSE)));
        quarantined.put(name, new Quarantine(name, reason, now.plus(pause)));
    }

    /** Stops a set whose results are too large. */
    public void quarantine(Overspent excess, Instant now) {
        quarantine(excess.set(), String.valueOf(excess.getMessage()), now);
    }

    /** Stops the set that an atom of {@link Guest#TRESPASSES} names. */
    public void quarantine(Value.Function trespass, Instant now) {
        var name = RuleSetName.parse(((Value.Str) trespass.arguments().get(0)).text());
        boolean quotable = !requireNonNull(admitted.get(name)).readsHost();
        quarantine(name, Conduct.refusal(quotable ? trespass.arguments().get(1).toString() : "a predicate"), now);
    }

    public Collection<Quarantine> quarantines() {
        return quarantined.values();
    }

    /** The sets that the operator named, and that are not on the board. */
    public List<RuleSetName> missing() {
        return hospitality.imports().stream()
                .filter(name -> !published.containsKey(name))
                .sorted()
                .toList();
    }

    /** When a quarantine next ends. */
    public Instant nextChange() {
        return quarantined.values().stream()
                .map(Quarantine::until)
                .min(Instant::compareTo)
                .orElse(Instant.MAX);
    }
}
