package org.chalkspace.broker.space;

import java.math.BigInteger;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.chalkspace.protocol.RefusedException;
import org.chalkspace.protocol.rdf.RdfReader;

/** A bound on what clients can make a node hold or do, with its default and its range. */
enum Limit {
    /** Bytes of the payload of one plain MQTT message. No packet can be larger than the default. */
    MESSAGE("16m", "1k", "16m"),
    /** Of one transaction. */
    OPERATIONS("2000000", "1", "2000000000"),
    /** Bytes of one transaction on the wire. */
    TRANSACTION("256m", "128k", "1g"),
    /** Levels of brackets in one document. */
    NESTING(String.valueOf(RdfReader.USUAL_NESTING), "1", String.valueOf(RdfReader.DEEPEST_NESTING)),
    /** Bytes of one space's writes that wait for the log. */
    QUEUE("256m", "1k", "1024g"),
    /** Bytes that wait for one slow reader, before it is cut off. */
    BACKLOG("64m", "1k", "1024g"),
    CONNECTIONS("10000", "1", "2000000000"),
    /** Of one connection. */
    SUBSCRIPTIONS("10000", "1", "2000000000"),
    /** Of one subscription or read. */
    PATTERNS("100000", "1", "2000000000"),
    /** Transactions a second of one owner in one space. */
    RATE("200000", "1", "2000000000"),
    /** Bytes of one owner's assertions in one space. */
    STORAGE("4g", "1k", "1024g"),
    /** Seconds for one SPARQL request, from its arrival to the end of its answer. */
    QUERY_TIME("30", "1", "86400"),
    /** Bytes of the disk that writes leave free. */
    DISK_RESERVE("4m", "0", "1048576g"),
    /** Bytes of one log file, and the least log between two snapshots. */
    LOG_FILE("8m", "64k", "1g");

    private static final Pattern AMOUNT = Pattern.compile("(\\d{1,30}) ?(?:([kmg])b?)?");

    private final String usual;
    private final String least;
    private final String most;

    Limit(String usual, String least, String most) {
        this.usual = usual;
        this.least = least;
        this.most = most;
    }

    static Limit named(String name) {
        return Stream.of(values())
                .filter(limit -> limit.toString().equalsIgnoreCase(name.strip()))
                .findFirst()
                .orElseThrow(() -> new RefusedException("there is no limit \"" + name + "\"; the limits are "
                        + Stream.of(values()).map(Limit::toString).collect(Collectors.joining(", "))));
    }

    long usual() {
        return parse(usual);
    }

    long parse(String text) {
        BigInteger value = amount(text);
        if (value.compareTo(amount(least)) < 0 || value.compareTo(amount(most)) > 0) {
            throw new RefusedException(
                    "the limit " + this + " goes from " + least + " to " + most + ", and cannot be \"" + text + "\"");
        }
        return value.longValueExact();
    }

    /** Negative if the text is no amount. */
    private static BigInteger amount(String text) {
        Matcher parts = AMOUNT.matcher(text.strip().toLowerCase(Locale.ROOT));
        if (!parts.matches()) {
            return BigInteger.ONE.negate();
        }
        return new BigInteger(parts.group(1))
                .shiftLeft(parts.group(2) == null ? 0 : 10 * (1 + "kmg".indexOf(parts.group(2))));
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
