package org.chalkspace.console;

import io.vertx.core.json.JsonObject;
import java.util.List;
import org.chalkspace.kp.ruleset.RuleSet;

/** The published rule sets, and their text. */
final class RuleSetView {
    private RuleSetView() {}

    static JsonObject list(List<RuleSet> sets) {
        return JsonObject.of("sets", Json.each(sets, RuleSetView::describe));
    }

    static JsonObject text(RuleSet.Published set) {
        return JsonObject.of("text", set.program().toString());
    }

    private static JsonObject describe(RuleSet set) {
        JsonObject json =
                JsonObject.of("name", set.name().toString(), "owner", set.name().owner());
        if (set instanceof RuleSet.Published published) {
            return json.put("time", Json.time(published.time()))
                    .put("hash", published.hash())
                    .put("allow", Json.names(published.allow()))
                    .put("statements", published.program().statements().size());
        }
        return json.put("problem", ((RuleSet.Malformed) set).reason());
    }
}
