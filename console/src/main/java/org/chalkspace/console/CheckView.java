package org.chalkspace.console;

import io.vertx.core.json.JsonObject;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.chalkspace.kp.check.Check;
import org.chalkspace.kp.check.party.Interface;
import org.chalkspace.kp.check.party.Subject;
import org.chalkspace.kp.check.party.Subjects;
import org.chalkspace.kp.check.print.TextReport;
import org.chalkspace.kp.check.report.Bounds;
import org.chalkspace.kp.check.report.Finding;
import org.chalkspace.kp.check.report.Report;
import org.chalkspace.kp.check.report.Witness;
import org.chalkspace.kp.check.report.Wording;
import org.chalkspace.kp.ruleset.RuleSet;
import org.chalkspace.protocol.Assertion;
import org.chalkspace.protocol.RefusedException;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.syntax.ProgramException;

/** The report of "chalk check" on some published sets. */
final class CheckView {
    private static final Bounds BOUNDS = Bounds.DEFAULT.withTime(Duration.ofSeconds(10));
    private static final int MOST_SETS = 50;

    private final Wording wording;

    private CheckView(Wording wording) {
        this.wording = wording;
    }

    /** {@code messages} is as for {@code --interface}, and may be empty. */
    static JsonObject of(List<String> names, String messages, Shelf shelf, Sight sight) {
        if (names.size() < 2 || names.size() > MOST_SETS) {
            throw new RefusedException(
                    "the console checks from 2 to " + MOST_SETS + " sets at once, not " + names.size());
        }
        List<RuleSet> published = shelf.sets(sight);
        List<RuleSet.Published> sets =
                names.stream().map(name -> Shelf.among(published, name)).toList();
        Report report;
        List<Value> unmentioned;
        try {
            Subject subject = Subjects.of(
                    sets, pattern -> sight.find(pattern).map(Assertion::triple).toList());
            Interface declared = Interface.parse(
                    Stream.of(messages.split("[,\\s]+"))
                            .filter(name -> !name.isEmpty())
                            .toList(),
                    subject.parties());
            unmentioned = declared.unmentioned(subject.parties());
            report = Check.run(subject.withMessages(declared), BOUNDS);
        } catch (ProgramException e) {
            throw new RefusedException(String.valueOf(e.getMessage()), e);
        }
        return JsonObject.of(
                "verdict", report.verdict().name(),
                "parties", report.parties(),
                "exchange", Json.each(report.exchange(), CheckView::message),
                "findings", Json.each(report.findings(), new CheckView(new Wording(report.prefixes()))::finding),
                "unmentioned", unmentioned.stream().map(Value::toString).toList(),
                "bounds", TextReport.bounds(report),
                "gaps", report.coverage().gaps());
    }

    private static JsonObject message(Report.Message message) {
        return JsonObject.of(
                "sender", message.sender(),
                "receiver", message.receiver(),
                "name", message.name(),
                "received", message.received());
    }

    private JsonObject finding(Finding finding) {
        return JsonObject.of(
                "kind", finding.kind(),
                "message", finding.message(),
                "rules",
                        Json.each(
                                finding.rules(),
                                rule -> JsonObject.of(
                                        "party", rule.party(), "place", rule.place(), "text", rule.text())),
                "witness", finding.witness().map(this::witness).orElse(null));
    }

    private JsonObject witness(Witness witness) {
        return JsonObject.of(
                "board", witness.board().stream().map(wording::of).toList(),
                "steps", Json.each(witness.steps(), this::step),
                "repeatsFrom",
                        witness.repeatsFrom().isPresent()
                                ? witness.repeatsFrom().getAsInt()
                                : null);
    }

    private JsonObject step(Witness.Step step) {
        List<String> changes = step.changes().stream()
                .map(change -> change.verb().name().toLowerCase(Locale.ROOT) + " " + wording.of(change.atom()))
                .toList();
        return JsonObject.of("party", step.party().orElse(null), "changes", changes);
    }
}
