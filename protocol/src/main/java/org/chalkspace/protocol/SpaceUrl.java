package org.chalkspace.protocol;

import java.util.ArrayList;
import java.util.List;

/**
 * Where a space is served: {@code mqtt[s]://HOST:PORT[,HOST:PORT…]/SPACE}.
 *
 * @param nodes each as {@code HOST:PORT}
 */
public record SpaceUrl(boolean secure, List<String> nodes, String space) {
    public static final String DEFAULT_SPACE = "main";
    public static final String DEFAULT = "mqtt://127.0.0.1:1883/" + DEFAULT_SPACE;

    private static final int LONGEST_SPACE_NAME = 64;
    private static final int HIGHEST_PORT = 65_535;

    public SpaceUrl {
        nodes = List.copyOf(nodes);
        if (nodes.isEmpty()) {
            throw new IllegalArgumentException("a URL needs a node");
        }
        requireSpaceName(space);
    }

    /** Refuses a name that a space cannot have. */
    @Internal
    public static void requireSpaceName(String space) {
        if (space.length() > LONGEST_SPACE_NAME || !space.matches("[\\p{L}\\p{N}_][\\p{L}\\p{N}_.-]*")) {
            throw new RefusedException(Escapes.quoted(space) + " cannot name a space: use up to " + LONGEST_SPACE_NAME
                    + " letters, digits, '_', '-' and '.'");
        }
    }

    /** Reads a URL. The port defaults to MQTT's own, and the space to {@code main}. */
    public static SpaceUrl parse(String url) {
        String[] halves = url.strip().split("://", 2);
        boolean secure = halves[0].equalsIgnoreCase("mqtts");
        if (halves.length < 2 || !(secure || halves[0].equalsIgnoreCase("mqtt"))) {
            throw malformed(url);
        }
        String[] parts = halves[1].replaceFirst("/$", "").split("/", 2);
        List<String> nodes = new ArrayList<>();
        for (String node : parts[0].split(",", -1)) {
            if (!node.matches("([\\w.-]+|\\[[\\p{XDigit}:.]+])(:\\d{1,5})?")) {
                throw malformed(url);
            }
            String full = node.matches(".*:\\d+") ? node : node + (secure ? ":8883" : ":1883");
            int port = Integer.parseInt(full.substring(full.lastIndexOf(':') + 1));
            if (port == 0 || port > HIGHEST_PORT) {
                throw malformed(url);
            }
            nodes.add(full);
        }
        return new SpaceUrl(secure, nodes, parts.length < 2 ? DEFAULT_SPACE : parts[1]);
    }

    private static RefusedException malformed(String url) {
        return new RefusedException(Escapes.quoted(url) + " is not the URL of a space, such as " + DEFAULT);
    }

    @Override
    public String toString() {
        return (secure ? "mqtts://" : "mqtt://") + String.join(",", nodes) + "/" + space;
    }
}
