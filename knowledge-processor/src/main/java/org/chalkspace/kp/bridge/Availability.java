package org.chalkspace.kp.bridge;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import org.chalkspace.protocol.Term;

/** What a device or a gateway says of itself. */
enum Availability {
    ONLINE,
    OFFLINE;

    /** Zigbee2MQTT sends {@code {"state":"online"}}, and its first versions sent the bare word. */
    static Optional<Availability> in(Report report) {
        return report.valueOf("state")
                .or(() -> report.valueOf(Report.BARE_KEY))
                .flatMap(word -> Arrays.stream(values())
                        .filter(each -> each.word().equalsIgnoreCase(word.text()))
                        .findFirst());
    }

    String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    Term.Literal literal() {
        return Term.Literal.of(word());
    }
}
