package org.chalkspace.simulations.scenario;

import java.io.IOException;
import java.io.PrintWriter;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import org.chalkspace.protocol.Prefixes;
import org.chalkspace.protocol.Status;
import org.chalkspace.simulations.scenario.Script.Event;
import org.chalkspace.simulations.scenario.Script.Expectation;
import org.chalkspace.simulations.scenario.Script.Handover;
import org.chalkspace.simulations.scenario.Script.Jump;
import org.chalkspace.simulations.scenario.Script.Problem;
import org.chalkspace.simulations.scenario.Script.Publication;
import org.chalkspace.simulations.scenario.Script.Scene;
import org.chalkspace.simulations.scenario.Script.Statement;
import org.chalkspace.simulations.scenario.Script.Wait;
import org.chalkspace.simulations.scenario.Script.Withdrawal;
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
    private final Theatre theatre;
    private int met;
    private int failed;

    Player(Site site, Script script, PrintWriter out) {
        this.site = site;
        this.script = script;
        prefixes = script.prefixes().with(site.declaredPrefixes());
        timeline = new Timeline(out, prefixes);
        theatre = new Theatre(site);
    }

    /** Returns whether every expectation was met. */
    boolean play(Description description) throws IOException {
        theatre.open(description.spaces(), timeline);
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
    private boolean play(Statement statement) {
        if (statement instanceof Scene scene) {
            timeline.scene(scene.title());
            theatre.beginScene();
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
        } else if (statement instanceof Publication publication) {
            publication.line().blame(() -> stage(publication.space()).play(publication));
            return settle();
        } else if (statement instanceof Withdrawal withdrawal) {
            withdrawal.line().blame(() -> stage(withdrawal.space()).play(withdrawal));
            return settle();
        } else if (statement instanceof Wait wait) {
            Instant start = site.now();
            return advance(wait.until(), now -> Times.nextStop(start, now));
        } else if (statement instanceof Jump jump) {
            return advance(jump.to(), now -> Instant.MAX);
        }
        return true;
    }

    /** Moves the clock, and settles at each stop and wherever a time to live ends. Returns as {@link #settle} does. */
    private boolean advance(Instant end, UnaryOperator<Instant> nextStop) {
        boolean running = true;
        while (running && site.now().isBefore(end)) {
            Instant stop = Collections.min(List.of(end, nextStop.apply(site.now()), theatre.nextExpiry()));
            timeline.clockShows(stop.atZone(script.span().start().getZone()));
            site.moveClock(stop);
            running = settle();
        }
        return running;
    }

    /** Returns false if a KP is out of order in a way that the script does not expect. */
    private boolean settle() {
        List<Status.Kp> outOfOrder = new ArrayList<>(theatre.settle());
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
        List<String> faults = Shortfalls.of(expectation, stage(expectation.space()), prefixes);
        if (faults.isEmpty()) {
            met++;
            String manner = switch (expectation.match()) {
                case PRESENT -> "";
                case ABSENT -> "no ";
                case EXACTLY -> "exactly ";
                case ONCE -> "once ";
                case NEVER -> "never ";
            };
            String reader = expectation.party().isSteward() ? "" : expectation.party() + " sees ";
            String cause = expectation.because() == null ? "" : " because " + expectation.because();
            expectation
                    .shapes()
                    .forEach(shape -> timeline.verdict("ok", reader + manner + shape.describe(prefixes) + cause));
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

    private String summary(boolean finished) {
        if (!finished) {
            return "Stopped, since a KP is out of order.";
        }
        return "Expectations: " + met + " met, " + failed + " failed.";
    }

    private Stage stage(String space) {
        return theatre.stage(space);
    }

    @Override
    public void close() {
        theatre.close();
    }
}
