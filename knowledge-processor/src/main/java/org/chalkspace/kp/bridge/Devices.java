package org.chalkspace.kp.bridge;

import static org.chalkspace.kp.bridge.Availability.OFFLINE;
import static org.chalkspace.kp.bridge.Availability.ONLINE;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.chalkspace.protocol.RefusedException;
import org.chalkspace.protocol.Term;
import org.chalkspace.protocol.Triple;

/** Turns what devices say into readings, events and marks of availability. */
final class Devices {
    /** A device that comes back may report just before its gateway says that it is online. */
    private static final Duration HEAD_START = Duration.ofSeconds(2);

    private static final Term.Iri EVERY_PROPERTY = Vocabulary.property("");

    private record Early(Report report, Instant time) {}

    private final Topics topics;
    private final Mirror mirror;
    private final Unanswered unanswered;
    private final Settling settling;
    private final Clock clock;
    private final Warnings warnings;

    // What this connection to the broker has told.
    private final Map<String, Availability> said = new HashMap<>();
    private final Set<String> stoppedGateways = new HashSet<>();
    private final Map<String, Early> early = new HashMap<>();

    Devices(Topics topics, Mirror mirror, Unanswered unanswered, Settling settling, Clock clock, Warnings warnings) {
        this.topics = topics;
        this.mirror = mirror;
        this.unanswered = unanswered;
        this.settling = settling;
        this.clock = clock;
        this.warnings = warnings;
    }

    void receive(Message message) {
        Optional<String> gateway = Topics.baseOfGateway(message.topic());
        Optional<String> device = topics.deviceOfAvailability(message.topic());
        if (gateway.isEmpty() && device.isEmpty() && !topics.isDevice(message.topic())) {
            return;
        }
        if (message.isEmpty()) {
            gateway.ifPresentOrElse(this::gatewayIsBack, () -> cleared(message.topic(), device));
            return;
        }
        read(message).ifPresent(report -> {
            Optional<Availability> availability = Availability.in(report);
            if (gateway.isPresent()) {
                availability.ifPresent(state -> gatewaySaid(gateway.get(), state, message.stored()));
            } else if (device.isPresent() && availability.isPresent()) {
                deviceSaid(device.get(), availability.get());
            } else if (topics.isDevice(message.topic())) {
                reported(message.topic(), report, message.stored());
            }
        });
    }

    private Optional<Report> read(Message message) {
        try {
            return Optional.of(Report.read(message.payload()));
        } catch (RefusedException e) {
            warnings.warn("a message on " + message.topic() + " is left out: " + e.getMessage());
            return Optional.empty();
        }
    }

    private boolean isOffline(String topic) {
        return OFFLINE.literal().equals(mirror.get(topic, Vocabulary.AVAILABILITY));
    }

    /** A new connection is about to tell all that the broker has retained. */
    void connecting() {
        said.clear();
        stoppedGateways.clear();
        early.clear();
    }

    /** The retained messages are in, so a mark that they do not bear out goes. */
    void connected() {
        mirror.topics().forEach(this::mark);
    }

    /** Nothing can have been heard for too long. */
    void loseAll() {
        mirror.topics().forEach(this::goOffline);
    }

    private void cleared(String topic, Optional<String> deviceOfAvailability) {
        deviceOfAvailability.ifPresent(device -> {
            said.remove(device);
            mark(device);
        });
        said.remove(topic);
        early.remove(topic);
        mirror.removeAll(topic, EVERY_PROPERTY);
        mirror.remove(topic, Vocabulary.AVAILABILITY);
    }

    private void gatewaySaid(String base, Availability state, boolean stored) {
        if (state == OFFLINE) {
            stoppedGateways.add(base);
            markAllBelow(base);
        } else if (!stored) {
            gatewayIsBack(base);
        }
    }

    private void gatewayIsBack(String base) {
        if (stoppedGateways.remove(base)) {
            settling.gatewayStarted(base);
        }
        markAllBelow(base);
        unanswered.returned(base);
    }

    private void markAllBelow(String base) {
        mirror.topics().stream().filter(topic -> Topics.isBelow(base, topic)).forEach(this::mark);
    }

    private void deviceSaid(String topic, Availability state) {
        said.put(topic, state);
        mark(topic);
        Early last = early.remove(topic);
        if (state == ONLINE && last != null && last.time().plus(HEAD_START).isAfter(clock.instant())) {
            record(topic, last.report(), false);
        }
    }

    /** Whether the device has said that it is offline, or its gateway has stopped. */
    boolean isOutOfReach(String topic) {
        return said.get(topic) == OFFLINE || stoppedGatewayOf(topic).isPresent();
    }

    private Optional<String> stoppedGatewayOf(String topic) {
        return stoppedGateways.stream()
                .filter(base -> Topics.isBelow(base, topic))
                .findFirst();
    }

    private void mark(String topic) {
        if (isOutOfReach(topic)) {
            goOffline(topic);
            return;
        }
        boolean wasOffline = isOffline(topic);
        if (said.containsKey(topic)) {
            setIfChanged(topic, Vocabulary.AVAILABILITY, ONLINE.literal());
        } else {
            mirror.remove(topic, Vocabulary.AVAILABILITY);
        }
        if (wasOffline) {
            unanswered.returned(topic);
        }
    }

    private void goOffline(String topic) {
        mirror.removeAll(topic, EVERY_PROPERTY);
        setIfChanged(topic, Vocabulary.AVAILABILITY, OFFLINE.literal());
    }

    /** Zigbee2MQTT repeats a dead device's last state whenever it starts, so a report alone does not revive one. */
    private void reported(String topic, Report report, boolean stored) {
        if (!stored) {
            stoppedGatewayOf(topic).ifPresent(this::gatewayIsBack);
            announce(topic, report);
        }
        if (!isOutOfReach(topic)) {
            record(topic, report, stored);
            if (!stored) {
                unanswered.answered(topic);
            }
            return;
        }
        goOffline(topic);
        if (!stored) {
            early.put(topic, new Early(report, clock.instant()));
        }
    }

    private void record(String topic, Report report, boolean stored) {
        for (Report.Entry entry : report.entries()) {
            if (entry.key().equals(Report.ACTION_KEY)) {
                continue;
            }
            Term.Iri property = Vocabulary.property(entry.key());
            removeOtherShapes(topic, entry.key());
            if (entry.value() == null) {
                mirror.remove(topic, property);
            } else if (stored) {
                setIfChanged(topic, property, entry.value());
            } else {
                mirror.set(topic, property, entry.value());
            }
        }
    }

    /** A key is either a value or an object. */
    private void removeOtherShapes(String topic, String key) {
        mirror.removeAll(topic, Vocabulary.property(key + "."));
        for (int dot = key.indexOf('.'); dot > 0; dot = key.indexOf('.', dot + 1)) {
            mirror.remove(topic, Vocabulary.property(key.substring(0, dot)));
        }
    }

    private void setIfChanged(String topic, Term.Iri predicate, Term value) {
        if (!value.equals(mirror.get(topic, predicate))) {
            mirror.set(topic, predicate, value);
        }
    }

    /** An empty action is how Zigbee2MQTT says that the last one is over. */
    private void announce(String topic, Report report) {
        if (report.valueOf(Report.ACTION_KEY)
                .filter(action -> !action.text().isEmpty())
                .isEmpty()) {
            return;
        }
        Term.Iri event = Vocabulary.newEvent();
        List<Triple> triples = new ArrayList<>(List.of(new Triple(event, Vocabulary.FROM, Vocabulary.device(topic))));
        for (Report.Entry entry : report.entries()) {
            boolean ofAction =
                    entry.key().equals(Report.ACTION_KEY) || entry.key().startsWith(Report.ACTION_KEY + "_");
            if (ofAction && entry.value() != null) {
                triples.add(new Triple(event, Vocabulary.property(entry.key()), entry.value()));
            }
        }
        mirror.announce(triples);
    }
}
