package org.chalkspace.protocol.rdf;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.chalkspace.protocol.RefusedException;
import org.chalkspace.protocol.Term;

/** Reads a write's attributes as people give them, on the command line or in a message's user properties. */
public final class WriteOptions {
    private WriteOptions() {}

    /** Names and tags, with commas between them. If there are none, only the owner and stewards may read. */
    public static Set<String> allowList(List<String> lists) {
        return lists.stream()
                .flatMap(list -> Arrays.stream(list.split(",", -1)))
                .map(String::strip)
                .filter(name -> !name.isEmpty())
                .collect(Collectors.toUnmodifiableSet());
    }

    public static Duration ttl(String seconds) {
        if (!seconds.matches("\\d{1,12}(\\.\\d{0,9})?|\\.\\d{1,9}")) {
            throw new RefusedException(
                    "a time to live is a number of seconds, such as 30 or 0.5, and not " + Term.Literal.of(seconds));
        }
        return Duration.ofMillis(new BigDecimal(seconds).movePointRight(3).longValue());
    }
}
