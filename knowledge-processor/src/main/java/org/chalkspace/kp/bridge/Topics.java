package org.chalkspace.kp.bridge;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** What each topic means, by the user's filters and the conventions of Zigbee2MQTT. */
final class Topics {
    /** Under which every bridge publishes the states that Home Assistant shows. */
    static final String OWN = "chalkspace/";

    private static final String AVAILABILITY = "/availability";
    private static final String GATEWAY_STATE = "/bridge/state";
    private static final Set<String> REQUESTS = Set.of("set", "get");
    private static final Set<String> GATEWAY_TOPICS = Set.of(
            "state",
            "info",
            "health",
            "logging",
            "log",
            "config",
            "devices",
            "groups",
            "event",
            "extensions",
            "converters",
            "definitions",
            "request",
            "response");

    private final List<Filter> filters;
    private final String discoveryPrefix;

    Topics(List<String> filters, String discoveryPrefix) {
        this.filters = filters.stream().map(Filter::parse).toList();
        this.discoveryPrefix = discoveryPrefix + "/";
    }

    /** What the user asked for. */
    List<Filter> filters() {
        return filters;
    }

    /** Where the devices of those filters, and their gateways, say whether they are online. */
    List<Filter> companions() {
        List<Filter> companions = new ArrayList<>();
        for (Filter filter : filters) {
            companions.add(filter.below(AVAILABILITY.substring(1)));
            filter.stems().forEach(stem -> companions.add(stem.below(GATEWAY_STATE.substring(1))));
        }
        return companions;
    }

    /** Whether the topic is a device that this bridge reads and commands. */
    boolean isDevice(String topic) {
        List<String> levels = Filter.levelsOf(topic);
        return Filter.isPlainTopic(topic)
                && filters.stream().anyMatch(filter -> filter.matches(levels))
                && !isRequest(levels)
                && !isGateways(levels)
                && !topic.startsWith(OWN)
                && !(topic.startsWith(discoveryPrefix)
                        && (topic.endsWith("/config") || topic.equals(discoveryPrefix + "status")));
    }

    /** The device whose availability this topic would carry. */
    Optional<String> deviceOfAvailability(String topic) {
        return without(AVAILABILITY, topic).filter(device -> isDevice(device) || isDevice(topic));
    }

    /** The base topic of the gateway whose state this topic carries. */
    static Optional<String> baseOfGateway(String topic) {
        return without(GATEWAY_STATE, topic);
    }

    static boolean isBelow(String base, String topic) {
        return topic.startsWith(base) && topic.startsWith("/", base.length());
    }

    private static Optional<String> without(String ending, String topic) {
        return topic.endsWith(ending)
                ? Optional.of(topic.substring(0, topic.length() - ending.length()))
                : Optional.empty();
    }

    /** {@code lamp/set}, and also {@code base/lamp/set/state}. */
    private static boolean isRequest(List<String> levels) {
        int last = levels.size() - 1;
        return last > 0 && levels.subList(Math.min(2, last), last + 1).stream().anyMatch(REQUESTS::contains);
    }

    /** Deeper down, a level of this name may be a place, as in {@code base/garden/bridge/lamp}. */
    private static boolean isGateways(List<String> levels) {
        for (int i = 0; i < levels.size() - 1; i++) {
            if (levels.get(i).equals("bridge") && (i <= 1 || GATEWAY_TOPICS.contains(levels.get(i + 1)))) {
                return true;
            }
        }
        return false;
    }
}
