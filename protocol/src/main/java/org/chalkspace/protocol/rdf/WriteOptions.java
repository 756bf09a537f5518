package org.chalkspace.protocol.rdf;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.chalkspace.protocol.Attributes;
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

    /** Reads the options {@code allow} and {@code ttl}, and leaves any other alone. */
    public static Attributes attributes(Map<String, List<String>> options) {
        Attributes attributes = Attributes.NONE;
        if (options.containsKey("allow")) {
            attributes = attributes.withAllow(allowList(options.get("allow")));
        }
        for (String seconds : options.getOrDefault("ttl", List.of())) {
            attributes = attributes.withTtl(ttl(seconds));
        }
        return attributes;
    }

    public static Duration ttl(String seconds) {
        if (!seconds.matches("\\d{1,12}(\\.\\d{0,9})?|\\.\\d{1,9}")) {
            throw new RefusedException(
                    "a time to live is a number of seconds, such as 30 or 0.5, and not " + Term.Literal.of(seconds));
        }
        return Duration.ofMillis(new BigDecimal(seconds).movePointRight(3).longValue());
    }
}
