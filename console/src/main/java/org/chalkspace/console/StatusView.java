package org.chalkspace.console;

import static io.netty.handler.codec.http.HttpResponseStatus.NOT_FOUND;

import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.Locale;
import java.util.TreeMap;
import java.util.TreeSet;
import org.chalkspace.broker.http.Rejection;
import org.chalkspace.broker.log.Keeper;
import org.chalkspace.broker.space.Space;
import org.chalkspace.protocol.Identity;
import org.chalkspace.protocol.KpReport;
import org.chalkspace.protocol.Status;

/** The KPs of a space, and the nodes that keep it. It is for use on the event loop. */
final class StatusView {
    private static final double NANOS_IN_A_MILLI = 1e6;

    private StatusView() {}

    /** KPs report to the leader alone. Another node knows only who has a lease. */
    static JsonObject of(Space space, Identity reader) {
        List<Keeper> nodes = space.keepers();
        return JsonObject.of(
                "kps", Json.each(space.status(reader).kps(), kp -> kp(kp, reader)),
                "leases", Json.names(new TreeSet<>(space.view().leases().keySet())),
                "nodes", Json.each(nodes, StatusView::node));
    }

    /** The status has a KP's rules only for a steward. */
    static JsonObject rulesOf(String name, Space space, Identity reader) {
        Status.Kp kp = space.status(reader).kps().stream()
                .filter(each -> each.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new Rejection(NOT_FOUND, "this KP is not running"));
        return JsonObject.of(
                "files", new JsonObject(new TreeMap<String, Object>(kp.report().rules())));
    }

    private static JsonObject kp(Status.Kp kp, Identity reader) {
        KpReport report = kp.report();
        KpReport.Steps steps = report.steps();
        return JsonObject.of(
                "name", kp.name(),
                "state", report.state(),
                "steps", steps.count(),
                "stale", steps.stale(),
                "lastMillis", steps.last().toNanos() / NANOS_IN_A_MILLI,
                "meanMillis", steps.total().toNanos() / NANOS_IN_A_MILLI / Math.max(1, steps.count()),
                "problems",
                        Json.each(
                                report.problemsFor(reader.party().name()),
                                text -> JsonObject.of("kind", kind(text), "text", text)),
                "files", Json.names(new TreeSet<>(report.rules().keySet())));
    }

    private static String kind(String problem) {
        if (problem.startsWith("no answer set")) {
            return "conflict";
        }
        if (problem.startsWith("loop:")) {
            return "loop";
        }
        return problem.startsWith("the rule set ") && problem.contains(" is in quarantine: ") ? "quarantine" : "other";
    }

    private static JsonObject node(Keeper node) {
        return JsonObject.of(
                "name", node.name(),
                "self", node.self(),
                "role", node.role().name().toLowerCase(Locale.ROOT),
                "behind", node.behind().isPresent() ? node.behind().getAsLong() : null);
    }
}
