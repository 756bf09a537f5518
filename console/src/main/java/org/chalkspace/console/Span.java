package org.chalkspace.console;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.chalkspace.protocol.Triple;

/**
 * A time for which a triple was on the board.
 *
 * @param to {@link Instant#MAX} while it lasts
 */
record Span(Triple triple, Instant from, Instant to) {
    /** In the order of their starts, and with those of one triple joined where they meet. */
    static List<Span> joined(Stream<Span> spans) {
        List<Span> joined = new ArrayList<>();
        Map<Triple, Integer> latest = new HashMap<>();
        for (Span span : spans.sorted(Comparator.comparing(Span::from)).toList()) {
            Integer place = latest.get(span.triple);
            if (place == null || joined.get(place).to.isBefore(span.from)) {
                latest.put(span.triple, joined.size());
                joined.add(span);
            } else if (joined.get(place).to.isBefore(span.to)) {
                joined.set(place, new Span(span.triple, joined.get(place).from, span.to));
            }
        }
        return joined;
    }

    boolean lasts() {
        return to.equals(Instant.MAX);
    }
}
