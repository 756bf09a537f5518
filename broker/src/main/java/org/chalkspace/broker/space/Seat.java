package org.chalkspace.broker.space;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.chalkspace.broker.state.Command;
import org.chalkspace.broker.state.Grant;
import org.chalkspace.protocol.Identity;
import org.chalkspace.protocol.KpReport;
import org.chalkspace.protocol.Status;
import org.jspecify.annotations.Nullable;

/**
 * Decides who gets the lease on one name, and when it ends. Only those decisions are logged. Renewals are not, so a
 * lease starts afresh when the node does, or a new leader takes over.
 */
final class Seat {
    /** How long a standby leaves a holder to come back after losing its connection. A new process does not wait. */
    private static final Duration GRACE = Duration.ofSeconds(1);

    /** The same, when it is the node that has just come back. */
    private static final Duration GRACE_AFTER_START = Duration.ofSeconds(5);

    private final Space space;
    private final String name;
    private final List<Claim> claims = new ArrayList<>();
    private KpReport lastReport = bare("");
    private long deadline;
    private long graceEnd;
    private boolean deciding;

    Seat(Space space, String name) {
        this.space = space;
        this.name = name;
        graceEnd = space.uptime() + GRACE_AFTER_START.toNanos();
        extend();
    }

    static KpReport bare(String state) {
        return new KpReport(state, List.of(), KpReport.Steps.NONE, Map.of(), List.of());
    }

    boolean isVacant() {
        return grant() == null && claims.isEmpty() && !deciding;
    }

    void renew(Claim claim) {
        if (!claims.contains(claim)) {
            claims.add(claim);
        }
        claim.renew(space.uptime());
        if (holds(claim)) {
            extend();
        }
        review();
    }

    void leave(Claim claim) {
        claims.remove(claim);
        if (holds(claim)) {
            lastReport = claim.report();
            graceEnd = space.uptime() + GRACE.toNanos();
        }
        review();
    }

    void review() {
        if (deciding || !space.leads()) {
            return;
        }
        long now = space.uptime();
        Grant grant = grant();
        boolean running = grant != null && now < deadline;
        Optional<Claim> successor = running && claims.stream().anyMatch(this::holds)
                ? Optional.empty()
                : claims.stream()
                        .filter(claim -> claim.isAlive(now) && !(running && claim.standsBy() && now < graceEnd))
                        .findFirst();
        if (successor.isPresent()) {
            decide(new Command.GrantLease(
                    name, successor.get().session(), successor.get().length()));
        } else if (running) {
            announce(requireNonNull(grant));
        } else if (grant != null) {
            decide(new Command.EndLease(name, grant.token()));
        }
    }

    /** The holder, and then the standbys. */
    List<Status.Kp> status(Identity reader) {
        List<Status.Kp> processes = new ArrayList<>();
        for (Claim claim : claims) {
            if (holds(claim)) {
                processes.add(0, describe(claim.report().state(), claim.report(), claim.isSettled(), reader));
            } else if (claim.isAlive(space.uptime())) {
                processes.add(
                        describe(claim.standsBy() ? "standby" : "starting", claim.report(), claim.standsBy(), reader));
            } else {
                processes.add(describe("unresponsive", claim.report(), false, reader));
            }
        }
        if (grant() != null && claims.stream().noneMatch(this::holds)) {
            processes.add(0, describe("disconnected", lastReport, false, reader));
        }
        return processes;
    }

    private Status.Kp describe(String state, KpReport report, boolean settled, Identity reader) {
        boolean all = reader.isSteward();
        List<KpReport.Notice> notices = report.notices().stream()
                .filter(notice -> all || notice.to().equals(reader.party().name()))
                .toList();
        return new Status.Kp(
                name,
                new KpReport(
                        state,
                        all ? report.problems() : List.of(),
                        report.steps(),
                        all ? report.rules() : Map.of(),
                        notices,
                        report.settledAt()),
                settled);
    }

    private void announce(Grant grant) {
        for (Claim claim : List.copyOf(claims)) {
            if (holds(claim)) {
                claim.tellHeld(grant.token(), () -> space.log().holdings().predicates(name));
            } else {
                claim.tellToStandBy();
            }
        }
    }

    private void decide(Command command) {
        deciding = true;
        Grant before = grant();
        space.log().append(command, () -> {
            deciding = false;
            // If the log failed, the next tick tries again.
            if (!Objects.equals(before, grant())) {
                extend();
                review();
            }
        });
    }

    private void extend() {
        Grant grant = grant();
        if (grant != null) {
            deadline = space.uptime() + grant.length().toNanos();
        }
    }

    private boolean holds(Claim claim) {
        Grant grant = grant();
        return grant != null
                && grant.session().equals(claim.session())
                && grant.length().equals(claim.length());
    }

    private @Nullable Grant grant() {
        return space.view().leases().get(name);
    }
}
