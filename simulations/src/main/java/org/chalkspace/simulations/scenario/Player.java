package org.chalkspace.simulations.scenario;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.chalkspace.protocol.Prefixes;
import org.chalkspace.protocol.Status;
import org.chalkspace.protocol.Triple;
import org.chalkspace.simulations.scenario.Script.Event;
import org.chalkspace.simulations.scenario.Script.Expectation;
import org.chalkspace.simulations.scenario.Script.Handover;
import org.chalkspace.simulations.scenario.Script.Match;
import org.chalkspace.simulations.scenario.Script.Problem;
import org.chalkspace.simulations.scenario.Script.Scene;
import org.chalkspace.simulations.scenario.Script.Statement;
import org.chalkspace.simulations.scenario.Script.Wait;
import org.chalkspace.simulations.site.Description;
import org.chalkspace.simulations.site.Line;
import org.chalkspace.simulations.site.Site;

/** Plays one script on a new site. The KPs settle after each event, so a script means the same on any machine. */
final class Player implements AutoCloseable {
    private static final int LISTED_TRIPLES = 10;

    private final Site site;
    private final Script script;
    private final Prefixes prefixes;
    private final Timeline timeline;
    private final Map<String, Stage> stages = new LinkedHashMap<>();
    private int met;
    private int failed;

    Player(Site site, Script script, PrintWriter out) {
        this.site = site;
        this.script = script;
        prefixes = script.prefixes().with(site.declaredPrefixes());
        timeline = new Timeline(out, prefixes);
    }

    /** Returns whether every expectation was met. */
    boolean play(Description description) throws IOException, InterruptedException {
        for (Description.Space space : description.spaces()) {
            Stage stage = new Stage(site.url(space.name()), space.kps().size(), site::identity);
            stages.put(space.name(), stage);
            stage.showIn(timeline, description.spaces().size() == 1 ? "" : "@" + space.name());
        }
        timeline.scene("The KPs start");
        site.startKps();
        boolean running = settle();
        for (Statement statement : script.statements()) {
            running = running && play(statement);
        }
        timeline.scene(summary(running));
        return running && failed == 0;
    }

    /** Returns whether the script can go on. */
    private boolean play(Statement statement) throws InterruptedException {
        if (statement instanceof Scene scene) {
            timeline.scene(scene.title());
        } else if (statement instanceof Expectation expectation) {
            expectation.line().blame(() -> check(expectation));
        } else if (statement instanceof Problem problem) {
            check(problem);
        } else if (statement instanceof Event event) {
            event.line().blame(() -> stage(event.space()).play(event));
            return settle();
        } else if (statement instanceof Handover handover) {
            handover.line().blame(() -> stage(handover.space()).play(handover));
            return settle();
        } else if (statement instanceof Wait wait) {
            Thread.sleep(wait.time().toMillis());
            return settle();
        }
        return true;
    }

    /** Returns false if a KP is out of order in a way that the script does not expect. */
    private boolean settle() {
        List<Status.Kp> outOfOrder = new ArrayList<>();
        stages.values().forEach(stage -> outOfOrder.addAll(stage.settle(site::requireRunning)));
        outOfOrder.removeIf(kp -> kp.report().problems().stream().anyMatch(script::expects));
        timeline.endRow();
        for (Status.Kp kp : outOfOrder) {
            kp.report().problems().forEach(problem -> timeline.verdict("FAILED", kp.name() + ": " + problem));
        }
        return outOfOrder.isEmpty();
    }

    private void check(Problem expected) {
        if (stage(expected.space()).problems().stream().anyMatch(expected::matches)) {
            met++;
            timeline.verdict("ok", "problem " + expected.words());
        } else {
            fail(expected.line(), List.of("no KP has a problem with the words: " + expected.words()));
        }
    }

    private void check(Expectation expectation) {
        List<String> faults = faults(expectation);
        if (faults.isEmpty()) {
            met++;
            String manner = switch (expectation.match()) {
                case PRESENT -> "";
                case ABSENT -> "no ";
                case EXACTLY -> "exactly ";
            };
            String reader = expectation.party().isSteward() ? "" : expectation.party() + " sees ";
            expectation.shapes().forEach(shape -> timeline.verdict("ok", reader + manner + shape.describe(prefixes)));
        } else {
            fail(expectation.line(), faults);
        }
    }

    private void fail(Line line, List<String> faults) {
        failed++;
        timeline.verdict("FAILED", line.place());
        faults.stream().limit(LISTED_TRIPLES).forEach(fault -> timeline.verdict("", fault));
        if (faults.size() > LISTED_TRIPLES) {
            timeline.verdict("", "and " + (faults.size() - LISTED_TRIPLES) + " more");
        }
    }

    private List<String> faults(Expectation expectation) {
        Stage stage = stage(expectation.space());
        List<String> faults = new ArrayList<>();
        List<Triple> unwanted = new ArrayList<>();
        for (Shape shape : expectation.shapes()) {
            List<Triple> found = stage.matches(expectation.party(), shape);
            if (expectation.match() == Match.ABSENT) {
                unwanted.addAll(found);
            } else if (found.isEmpty()) {
                faults.add("missing: " + shape.describe(prefixes));
            }
        }
        if (expectation.match() == Match.EXACTLY) {
            expectation.shapes().stream()
                    .map(shape -> new Shape(new Triple(Shape.ANY, shape.triple().predicate(), Shape.ANY)))
                    .distinct()
                    .flatMap(any -> stage.matches(expectation.party(), any).stream())
                    .filter(triple -> expectation.shapes().stream().noneMatch(shape -> shape.matches(triple)))
                    .forEach(unwanted::add);
        }
        unwanted.stream()
                .map(triple -> "unexpected: " + prefixes.shorten(triple))
                .distinct()
                .sorted()
                .forEach(faults::add);
        return faults;
    }

    private String summary(boolean finished) {
        if (!finished) {
            return "Stopped, since a KP is out of order.";
        }
        return "Expectations: " + met + " met, " + failed + " failed.";
    }

    private Stage stage(String space) {
        return requireNonNull(stages.get(space));
    }

    @Override
    public void close() {
        stages.values().forEach(Stage::close);
    }
}
