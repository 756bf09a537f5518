package org.chalkspace.broker.http;

import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpMethod;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.chalkspace.broker.log.Keeper;
import org.chalkspace.broker.space.Counters;
import org.chalkspace.broker.space.Counters.Event;
import org.chalkspace.broker.space.Space;
import org.chalkspace.protocol.Identity;
import org.chalkspace.protocol.KpReport;
import org.chalkspace.protocol.Status;

/** Serves {@code /metrics}. All is read at the scrape, from counters and state that the node keeps anyway. */
public final class Metrics implements Routes {
    private static final String SPACE = "space";
    private static final List<Event> REFUSALS =
            List.of(Event.REFUSED, Event.STALE, Event.FENCED, Event.BUSY, Event.BAD_MESSAGE);

    @Override
    public void mount(Site site) {
        site.route("/metrics", List.of(HttpMethod.GET, HttpMethod.HEAD), call -> {
            var out = new Exposition();
            for (Space space : site.spaces()) {
                commits(space, out);
                if (call.caller().isSteward()) {
                    assertions(space, out);
                }
                requests(space, out);
                steps(space, call.caller(), out);
                replication(space, out);
            }
            site.responses()
                    .forEach((status, count) -> out.add(
                            "chalk_http_responses_total",
                            "HTTP responses, by status.",
                            count,
                            "code",
                            status.toString()));
            Runtime runtime = Runtime.getRuntime();
            out.add(
                    "chalk_heap_used_bytes",
                    "Heap in use, with garbage.",
                    runtime.totalMemory() - runtime.freeMemory());
            out.add("chalk_heap_max_bytes", "The most heap that the node may use.", runtime.maxMemory());
            call.reply(Exposition.MEDIA_TYPE, Buffer.buffer(out.toString()));
        });
    }

    private static void commits(Space space, Exposition out) {
        String[] labels = {SPACE, space.name()};
        Counters counters = space.counters();
        out.add(
                "chalk_serving",
                "1 while this node serves the space.",
                space.standing().trouble().isEmpty() ? 1 : 0,
                labels);
        out.add("chalk_version", "The version of the space.", space.view().version(), labels);

        out.add("chalk_commits_total", "Transactions that changed the board.", counters.get(Event.COMMIT), labels);
    }

    /** These count restricted assertions too. */
    private static void assertions(Space space, Exposition out) {
        String[] labels = {SPACE, space.name()};
        Counters counters = space.counters();
        long size = space.view().board().size();
        out.add("chalk_assertions", "Assertions on the board.", size, labels);
        out.add("chalk_assertions_added_total", "Assertions that commits added.", counters.get(Event.ADDED), labels);
        out.add(
                "chalk_assertions_removed_total",
                "Assertions that commits removed.",
                counters.get(Event.REMOVED),
                labels);
    }

    private static void requests(Space space, Exposition out) {
        String[] labels = {SPACE, space.name()};
        Counters counters = space.counters();
        for (Event reason : REFUSALS) {
            out.add(
                    "chalk_refusals_total",
                    "Writes that this node turned down.",
                    counters.get(reason),
                    SPACE,
                    space.name(),
                    "reason",
                    reason.name().toLowerCase(Locale.ROOT));
        }
        out.add("chalk_sparql_queries_total", "SPARQL queries received.", counters.get(Event.QUERY), labels);
        out.add("chalk_sparql_updates_total", "SPARQL updates received over HTTP.", counters.get(Event.UPDATE), labels);
        out.add(
                "chalk_sparql_failures_total",
                "SPARQL requests that were refused or reached a limit.",
                counters.get(Event.FAILED_SPARQL),
                labels);
    }

    /** The holder of a name comes first, and speaks for it. */
    private static void steps(Space space, Identity reader, Exposition out) {
        Set<String> names = new HashSet<>();
        for (Status.Kp kp : space.status(reader).kps()) {
            if (names.add(kp.name())) {
                String[] labels = {SPACE, space.name(), "kp", kp.name()};
                KpReport.Steps steps = kp.report().steps();
                out.add(
                        "chalk_kp_state",
                        "1 for the state that a KP is in.",
                        1,
                        SPACE,
                        space.name(),
                        "kp",
                        kp.name(),
                        "state",
                        kp.report().state());
                out.add("chalk_kp_steps_total", "Steps that a KP has taken.", steps.count(), labels);
                out.add("chalk_kp_stale_steps_total", "Steps that were refused as stale.", steps.stale(), labels);
                out.add("chalk_kp_step_seconds_total", "Time spent in steps.", seconds(steps.total()), labels);
                out.add("chalk_kp_last_step_seconds", "The time of the latest step.", seconds(steps.last()), labels);
                if (reader.isSteward()) {
                    out.add(
                            "chalk_kp_problems",
                            "Problems that a KP reports.",
                            kp.report().problems().size(),
                            labels);
                }
            }
        }
    }

    private static void replication(Space space, Exposition out) {
        String[] labels = {SPACE, space.name()};
        List<Keeper> keepers = space.keepers();
        Optional<Keeper> leader = keepers.stream()
                .filter(node -> node.role() == Keeper.Role.LEADER)
                .findFirst();
        boolean leads = leader.filter(Keeper::self).isPresent();
        out.add("chalk_replication_nodes", "Nodes that keep the space.", keepers.size(), labels);
        out.add(
                "chalk_replication_has_leader",
                "1 if this node knows of a leader.",
                leader.isPresent() ? 1 : 0,
                labels);
        out.add("chalk_replication_is_leader", "1 if this node leads the space.", leads ? 1 : 0, labels);
        for (Keeper follower : keepers) {
            if (leads && !follower.self()) {
                String[] node = {SPACE, space.name(), "node", follower.name()};
                out.add(
                        "chalk_replication_follower_up",
                        "1 if a follower answers the leader.",
                        follower.role() == Keeper.Role.FOLLOWER ? 1 : 0,
                        node);
                follower.behind()
                        .ifPresent(entries -> out.add(
                                "chalk_replication_lag_entries",
                                "Committed log entries that a follower lacks.",
                                entries,
                                node));
            }
        }
    }

    private static double seconds(Duration time) {
        return time.toNanos() / 1e9;
    }
}
