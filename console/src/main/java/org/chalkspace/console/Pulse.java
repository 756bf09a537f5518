package org.chalkspace.console;

import io.vertx.core.json.JsonObject;
import org.chalkspace.broker.http.Call;
import org.chalkspace.broker.space.Space;

/** Answers once a space has left the version that a page shows. It looks now and then, so that no commit must tell it. */
final class Pulse {
    private static final long GLANCE_MILLIS = 50;
    private static final int MOST_GLANCES = 60;

    private Pulse() {}

    static void answer(Call call) {
        glance(call, call.space(), new Parameters(call).number("after", -1, -1, Long.MAX_VALUE), MOST_GLANCES);
    }

    private static void glance(Call call, Space space, long shown, int glancesLeft) {
        long version = space.view().version();
        if (version != shown || glancesLeft == 0) {
            Json.reply(
                    call,
                    JsonObject.of(
                            "version", version,
                            "now", call.site().clock().millis(),
                            "trouble", space.standing().trouble().orElse(null)));
        } else if (!call.context().response().closed()) {
            call.site().vertx().setTimer(GLANCE_MILLIS, timer -> glance(call, space, shown, glancesLeft - 1));
        }
    }
}
