package org.chalkspace.protocol.provenance;

import java.util.List;
import org.chalkspace.protocol.Assertion;
import org.chalkspace.protocol.Status;

/** The spaces that links have carried an assertion through, and what that does to names. */
public final class Route {
    /** No space can have this name. */
    private static final String ENVELOPE = "(sealed)";

    private Route() {}

    /** An entry of {@link Assertion#route()}: a space's name and its {@link Status#id()}. */
    public static String hop(String space, String id) {
        return space + "/" + id;
    }

    /** The last hop of what came out of an envelope. It keeps that apart from a plain assertion of the same triple. */
    public static String throughEnvelope(String id) {
        return hop(ENVELOPE, id);
    }

    public static boolean isSealed(List<String> route) {
        return !route.isEmpty() && route.get(route.size() - 1).startsWith(ENVELOPE);
    }

    /** The name of a hop's space. */
    public static String space(String hop) {
        int slash = hop.indexOf('/');
        return slash < 0 ? hop : hop.substring(0, slash);
    }

    /**
     * What a name or tag in one space is called in another. {@code alice} of {@code home} is {@code alice@home}
     * everywhere else, and {@code bob@car} is {@code bob} in {@code car}.
     */
    public static String rename(String name, String from, String to) {
        if (name.endsWith("@" + to)) {
            return name.substring(0, name.length() - to.length() - 1);
        }
        return name.contains("@") ? name : name + "@" + from;
    }
}
