package org.chalkspace.kp.check.report;

import java.util.List;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.syntax.Prefixes;

/**
 * What a check found, and how far it looked.
 *
 * @param exchange what the parties send one another, with causes before their effects
 * @param facts the atoms of {@code norec/3}, {@code timeline/4} and {@code incompatible/5}
 * @param prefixes for printing IRIs
 */
public record Report(
        List<String> parties,
        List<Finding> findings,
        List<Message> exchange,
        List<Value.Function> facts,
        Coverage coverage,
        Prefixes prefixes) {
    public enum Verdict {
        /** Nothing is wrong within the bounds of the coverage. */
        COMPATIBLE,
        INCOMPATIBLE,
        /** Nothing was found, but a part of the search was not done. */
        UNKNOWN
    }

    /** An arrow of the sequence diagram. One that is not received shows whom it would have reached. */
    public record Message(String sender, String receiver, String name, boolean received) {}

    public Report {
        parties = List.copyOf(parties);
        findings = List.copyOf(findings);
        exchange = List.copyOf(exchange);
        facts = List.copyOf(facts);
    }

    public Verdict verdict() {
        if (!findings.isEmpty()) {
            return Verdict.INCOMPATIBLE;
        }
        return coverage.gaps().isEmpty() ? Verdict.COMPATIBLE : Verdict.UNKNOWN;
    }
}
