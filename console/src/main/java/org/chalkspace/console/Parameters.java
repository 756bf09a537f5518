package org.chalkspace.console;

import java.util.HashMap;
import java.util.Map;
import org.chalkspace.broker.http.Call;
import org.chalkspace.protocol.RefusedException;

/** The query of a request. */
final class Parameters {
    private final Map<String, String> values = new HashMap<>();

    Parameters(Call call) {
        call.context().queryParams().forEach(entry -> values.putIfAbsent(entry.getKey(), entry.getValue()));
    }

    /** It is empty if it was not given. */
    String text(String name) {
        return values.getOrDefault(name, "");
    }

    long number(String name, long usual, long least, long most) {
        String text = text(name);
        long number = text.matches("-?\\d{1,18}") ? Long.parseLong(text) : usual;
        if (!text.matches("(-?\\d{1,18})?") || number < least || number > most) {
            throw new RefusedException(name + " must be a whole number from " + least + " to " + most);
        }
        return number;
    }
}
