package org.chalkspace.kp.check.print;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.chalkspace.kp.check.party.Party;
import org.chalkspace.kp.check.party.Ports;
import org.chalkspace.kp.check.party.Subject;
import org.chalkspace.kp.check.report.Finding;
import org.chalkspace.kp.check.report.Report;
import org.chalkspace.kp.check.report.Witness;

/**
 * Saves a witness as a folder that {@code chalk sim} plays. KPs left to themselves would race, so each is given rules
 * that let it write only on its turn, and the script hands out the turns.
 */
public final class Scenario {
    private final Subject subject;
    private final Finding finding;
    private final Witness witness;
    private final Turtle turtle;

    private Scenario(Subject subject, Report report, Finding finding) {
        this.subject = subject;
        this.finding = finding;
        this.witness = finding.witness().orElseThrow();
        this.turtle = new Turtle(report);
    }

    /** Saves each witness of a report in a folder of its own, such as {@code 2-loop}, and returns the folders. */
    public static List<Path> saveAll(Subject subject, Report report, Path parent) throws IOException {
        List<Path> folders = new ArrayList<>();
        for (Finding finding : report.findings()) {
            if (finding.witness().isPresent()) {
                Path folder = Files.createDirectories(parent.resolve((folders.size() + 1) + "-" + finding.kind()));
                new Scenario(subject, report, finding).save(folder);
                folders.add(folder);
            }
        }
        return folders;
    }

    private void save(Path folder) throws IOException {
        List<Witness.Step> turns = turns();
        Map<Party, Ports> ports = subject.ports();
        Set<String> names = new HashSet<>(Set.of("admin"));
        for (Party party : subject.parties()) {
            if (turns.stream().anyMatch(step -> step.party().equals(Optional.of(party.name())))) {
                String name = party.name().replaceAll("[^A-Za-z0-9]+", "-").replaceAll("^-|-$|(?<=.{40}).*", "");
                while (name.isEmpty() || !names.add(name.toLowerCase(Locale.ROOT))) {
                    name += names.size();
                }
                TurnTaking rules = new TurnTaking(party, requireNonNull(ports.get(party)), witness.board(), turns);
                Files.writeString(folder.resolve(name + ".lp"), rules.toString());
            }
        }
        Files.writeString(folder.resolve("board.ttl"), turtle.document(witness));
        Files.writeString(folder.resolve("witness.scenario"), script(turns));
    }

    /** A cycle is played twice, to show that it is one. */
    private List<Witness.Step> turns() {
        List<Witness.Step> steps = new ArrayList<>(witness.steps());
        witness.repeatsFrom()
                .ifPresent(first -> steps.addAll(
                        witness.steps().subList(first, witness.steps().size())));
        return steps;
    }

    private String script(List<Witness.Step> turns) {
        List<String> lines = new ArrayList<>();
        lines.add("# " + TextReport.visible(finding.kind() + ": " + finding.message()));
        witness.board().stream()
                .filter(Witness::isTriple)
                .forEach(triple -> lines.add("expect " + turtle.triple(triple)));
        int turn = 0;
        for (Witness.Step step : turns) {
            lines.add("\nscene Step " + ++turn + ": "
                    + TextReport.visible(step.party().orElse("the environment")));
            if (step.party().isPresent()) {
                lines.add("put " + turtle.triple(TurnTaking.turn(turn)));
            }
            step.changes().forEach(change -> statement(step, change).ifPresent(lines::add));
        }
        String text = String.join("\n", lines);
        return turtle.declarations(text) + "\n" + text + "\n";
    }

    /** The environment's changes are made, and a party's are expected. */
    private Optional<String> statement(Witness.Step step, Witness.Change change) {
        if (Witness.isTime(change.atom())) {
            return Optional.empty();
        }
        String triple = turtle.triple(TurnTaking.onBoard(change.atom()));
        if (step.party().isEmpty()) {
            return Optional.of((change.verb().adds() ? "put " : "delete ") + triple);
        }
        return change.verb().adds() || change.gone()
                ? Optional.of((change.gone() ? "expect no " : "expect ") + triple)
                : Optional.empty();
    }
}
