package org.chalkspace.protocol;

/** The spaces that links have carried an assertion through, and what that does to names. */
public final class Route {
    private Route() {}

    /** An entry of {@link Assertion#route()}: a space's name and its {@link Status#id()}. */
    public static String hop(String space, String id) {
        return space + "/" + id;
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
