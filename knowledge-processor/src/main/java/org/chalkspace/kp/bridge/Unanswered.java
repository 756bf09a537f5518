package org.chalkspace.kp.bridge;

import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.chalkspace.protocol.Term;

/**
 * The wanted states that a device may have missed, since it has not reported after they were sent. A gateway takes
 * minutes to notice that a device is dead, so being marked online at the time proves nothing.
 */
final class Unanswered {
    private record Repeat(Order order, Instant time) {}

    private final Clock clock;
    private final Map<String, Map<Term.Iri, Order>> byTopic = new HashMap<>();

    /** Oldest first. A report does not cancel these: a gateway that starts sends what it had cached. */
    private final Map<Term.Iri, Repeat> repeats = new LinkedHashMap<>();

    Unanswered(Clock clock) {
        this.clock = clock;
    }

    void add(Order order) {
        byTopic.computeIfAbsent(order.topic(), unused -> new LinkedHashMap<>()).put(order.id(), order);
    }

    void remove(Order order) {
        repeats.remove(order.id());
        byTopic.computeIfPresent(order.topic(), (unused, orders) -> {
            orders.remove(order.id());
            return orders.isEmpty() ? null : orders;
        });
    }

    void answered(String topic) {
        byTopic.remove(topic);
    }

    /** The device with this topic, or the gateway with this base topic, is back. */
    void returned(String base) {
        Instant time = clock.instant().plus(Settling.TIME);
        byTopic.entrySet().removeIf(device -> {
            boolean back = device.getKey().equals(base) || Topics.isBelow(base, device.getKey());
            if (back) {
                device.getValue().forEach((id, order) -> repeats.putIfAbsent(id, new Repeat(order, time)));
            }
            return back;
        });
    }

    /** Hands over those that are to be sent again now. */
    List<Order> takeDue() {
        List<Order> due = new ArrayList<>();
        Instant now = clock.instant();
        for (var each = repeats.values().iterator(); each.hasNext(); ) {
            Repeat repeat = each.next();
            if (repeat.time().isAfter(now)) {
                break;
            }
            due.add(repeat.order());
            each.remove();
        }
        return due;
    }
}
