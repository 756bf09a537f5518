package org.chalkspace.kp.check;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.chalkspace.kp.check.behaviour.Behaviour;
import org.chalkspace.kp.check.party.Party;
import org.chalkspace.kp.check.party.Subject;
import org.chalkspace.kp.check.party.Subjects;
import org.chalkspace.kp.check.report.Bounds;
import org.chalkspace.kp.check.report.Cited;
import org.chalkspace.kp.check.report.Coverage;
import org.chalkspace.kp.check.report.Finding;
import org.chalkspace.kp.check.report.Report;
import org.chalkspace.kp.check.structure.Structure;
import org.chalkspace.kp.ruleset.RuleSetName;
import org.chalkspace.protocol.Client;
import org.chalkspace.protocol.RefusedException;

/** Checks that rule sets work together. */
public final class Check {
    private static final Bounds BRIEF = Bounds.DEFAULT.withTime(Duration.ofSeconds(10));

    private Check() {}

    /**
     * Runs the metarules, and then searches for conflicts, loops and breaches of the properties.
     *
     * @throws ProgramException or {@link RefusedException} if the metarules or the properties will not do
     */
    public static Report run(Subject subject, Bounds bounds) {
        return run(subject, bounds, party -> true);
    }

    /** A brief search for the faults that a published set has a part in. It is empty if the space has no other set. */
    public static Optional<Report> inSpace(RuleSetName set, Client client) {
        return Optional.of(Subjects.of(client))
                .filter(subject -> subject.parties().size() > 1)
                .map(subject -> run(subject, BRIEF, set.toString()::equals));
    }

    private static Report run(Subject subject, Bounds bounds, Predicate<String> concerned) {
        long start = System.nanoTime();
        long allowed = bounds.time().toNanos();
        BooleanSupplier stop = () -> System.nanoTime() - start >= allowed;
        Behaviour behaviour = new Behaviour(subject, bounds, stop);
        Optional<Structure> structure = Structure.of(subject, stop);
        List<Finding> findings =
                new ArrayList<>(structure.map(Structure::findings).orElse(List.of()));
        findings.removeIf(finding -> !finding.rules().isEmpty()
                && finding.rules().stream().map(Cited::party).noneMatch(concerned));
        findings.addAll(behaviour.search(concerned));
        Coverage coverage = behaviour.coverage();
        return new Report(
                subject.parties().stream().map(Party::name).toList(),
                findings,
                structure.map(Structure::exchange).orElse(List.of()),
                structure.map(Structure::facts).orElse(List.of()),
                structure.isPresent() ? coverage : coverage.withGap("time or memory ran out on the structural checks"),
                subject.prefixes());
    }
}
