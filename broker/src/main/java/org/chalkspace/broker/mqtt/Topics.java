package org.chalkspace.broker.mqtt;

/** The names of the node's topics, and MQTT's rules for filters. */
final class Topics {
    static final String ROOT = "chalk";

    private Topics() {}

    static String changes(String space) {
        return ROOT + "/" + space + "/changes";
    }

    /** A topic cannot contain wildcards, which a client's id can. */
    static String errors(String space, String clientId) {
        return ROOT + "/" + space + "/errors/" + clientId.replace('+', '_').replace('#', '_');
    }

    static boolean matches(String filter, String topic) {
        String[] wanted = filter.split("/", -1);
        String[] levels = topic.split("/", -1);
        for (int i = 0; i < wanted.length; i++) {
            if (wanted[i].equals("#")) {
                return i == wanted.length - 1;
            }
            if (i == levels.length || !(wanted[i].equals("+") || wanted[i].equals(levels[i]))) {
                return false;
            }
        }
        return wanted.length == levels.length;
    }

    /** Whether the filter can match the errors of some client in this space. */
    static boolean reachesErrors(String filter, String space) {
        String[] levels = filter.split("/", 4);
        return matches(filter, errors(space, levels.length == 4 ? levels[3] : "any"));
    }
}
