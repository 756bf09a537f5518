package org.chalkspace.console;

import io.vertx.core.json.JsonObject;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import org.chalkspace.broker.http.Call;
import org.jspecify.annotations.Nullable;

/** What the pages are sent. Times are in milliseconds since 1970. */
final class Json {
    static final String MEDIA_TYPE = "application/json";

    private Json() {}

    static void reply(Call call, JsonObject answer) {
        call.reply(MEDIA_TYPE, answer.toBuffer());
    }

    static <T> List<JsonObject> each(Collection<T> items, Function<T, JsonObject> describe) {
        return items.stream().map(describe).toList();
    }

    static @Nullable List<String> names(@Nullable Collection<String> names) {
        return names == null ? null : List.copyOf(names);
    }

    static @Nullable Long time(@Nullable Instant time) {
        return time == null ? null : time.toEpochMilli();
    }
}
