package org.chalkspace.console.solve;

import io.vertx.core.MultiMap;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.chalkspace.protocol.RefusedException;
import org.chalkspace.solver.output.Format;
import org.chalkspace.solver.pipeline.Mode;

/** The parameters of a request to {@code /solve}. Each accessor refuses a value that is out of its range. */
final class Options {
    private static final List<String> FOR_ANSWERS = List.of("n", "mode", "query", "format", "const", "time-limit");
    private static final List<String> FOR_A_BOARD = List.of("space", "zone", "const", "time-limit");
    private static final Duration USUAL_TIME = Duration.ofSeconds(5);
    private static final int MOST_SECONDS = 30;

    private final MultiMap given;

    Options(MultiMap given) {
        this.given = given;
        List<String> known = space().isPresent() ? FOR_A_BOARD : FOR_ANSWERS;
        for (String name : given.names()) {
            if (!known.contains(name)) {
                throw new RefusedException(
                        "there is no parameter \"" + name + "\" " + (space().isPresent() ? "with" : "without")
                                + " a space; the parameters are " + String.join(", ", known));
            }
        }
    }

    Optional<String> space() {
        return value("space");
    }

    Optional<String> query() {
        return value("query");
    }

    List<String> constants() {
        return given.getAll("const");
    }

    long models() {
        String number = value("n").orElse("1");
        if (!number.matches("\\d{1,18}")) {
            throw new RefusedException("n takes a number of answer sets, or 0 for all");
        }
        return Long.parseLong(number);
    }

    Optional<Mode> mode() {
        return value("mode").map(name -> named("mode", name, Mode.values()));
    }

    Format format() {
        return value("format")
                .map(name -> named("format", name, Format.values()))
                .orElse(Format.JSON);
    }

    Duration timeLimit() {
        return value("time-limit").map(Options::duration).orElse(USUAL_TIME);
    }

    ZoneId zone() {
        try {
            return value("zone").map(ZoneId::of).orElseGet(ZoneId::systemDefault);
        } catch (DateTimeException e) {
            throw new RefusedException("zone takes a time zone, such as Europe/Helsinki", e);
        }
    }

    private Optional<String> value(String name) {
        return Optional.ofNullable(given.get(name));
    }

    private static Duration duration(String text) {
        double seconds = text.matches("\\d*\\.?\\d+") ? Double.parseDouble(text) : 0;
        if (seconds <= 0 || seconds > MOST_SECONDS) {
            throw new RefusedException("time-limit takes a number of seconds above 0, and at most " + MOST_SECONDS);
        }
        return Duration.ofNanos((long) (seconds * 1e9));
    }

    private static <T> T named(String parameter, String name, T[] choices) {
        List<String> names = Stream.of(choices)
                .map(choice -> choice.toString().toLowerCase(Locale.ROOT))
                .toList();
        int index = names.indexOf(name.toLowerCase(Locale.ROOT));
        if (index < 0) {
            throw new RefusedException(parameter + " takes one of " + String.join(", ", names));
        }
        return choices[index];
    }
}
