package org.chalkspace.kp.bridge;

import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Executor;
import org.chalkspace.kp.bridge.Outlet.Delivery;
import org.chalkspace.protocol.Assertion;
import org.chalkspace.protocol.Change;
import org.chalkspace.protocol.Party;
import org.chalkspace.protocol.RefusedException;
import org.chalkspace.protocol.Snapshot;
import org.chalkspace.protocol.Term;

/**
 * Shows chosen predicates in Home Assistant, as one entity for each subject. All that it publishes is retained, so Home
 * Assistant may restart at any time, and a new bridge learns from the broker which entities there are.
 */
final class Discovery {
    private static final int MOST_ENTITIES = 2000;

    private final Set<Term.Iri> exposed;
    private final Party reader;
    private final String space;
    private final String prefix;
    private final String node;
    private final Executor thread;
    private final Warnings warnings;

    // By the entity's id.
    private final Map<String, Map<Assertion.Key, Assertion>> assertions = new HashMap<>();
    private final Map<String, String> configTopics = new HashMap<>();
    private final Set<String> changed = new LinkedHashSet<>();

    /** What this connection has published, by topic. */
    private final Map<String, String> published = new HashMap<>();

    Discovery(BridgeSettings settings, Party reader, String space, Executor thread, Warnings warnings) {
        this.reader = reader;
        this.space = space;
        this.thread = thread;
        this.warnings = warnings;
        exposed = settings.exposed();
        prefix = settings.discoveryPrefix();
        node = "chalkspace_" + Entity.slug(space) + "_" + Vocabulary.digest(space + "/" + reader.name(), 3);
    }

    Filter ownConfigs() {
        return Filter.parse(prefix + "/+/" + node + "/+/config");
    }

    /** Where the bridge says whether its states are current, or nothing if it shows none. */
    Optional<String> availabilityTopic() {
        return exposed.isEmpty() ? Optional.empty() : Optional.of(stateTopic("availability"));
    }

    private String stateTopic(String id) {
        return Topics.OWN + node + "/" + id;
    }

    void reset(Snapshot snapshot) {
        changed.addAll(assertions.keySet());
        assertions.clear();
        apply(new Change(snapshot.version(), List.of(), snapshot.assertions()));
    }

    void apply(Change change) {
        for (Assertion assertion : change.removed()) {
            if (exposed.contains(assertion.triple().predicate())) {
                assertions.computeIfPresent(Entity.idOf(assertion.triple()), (id, values) -> {
                    changed.add(id);
                    values.remove(assertion.key());
                    return values.isEmpty() ? null : values;
                });
            }
        }
        change.added().stream().filter(this::isShown).forEach(assertion -> {
            String id = Entity.idOf(assertion.triple());
            assertions.computeIfAbsent(id, unused -> new HashMap<>()).put(assertion.key(), assertion);
            changed.add(id);
        });
    }

    /** Anyone on the broker can read a state, so even a steward shows only what admits it by name or tag. */
    private boolean isShown(Assertion assertion) {
        return exposed.contains(assertion.triple().predicate()) && assertion.admits(reader);
    }

    void connecting() {
        published.clear();
        configTopics.clear();
        changed.addAll(assertions.keySet());
    }

    /** Learns of an entity that an earlier connection announced. */
    void receive(Message message) {
        if (!message.stored()) {
            return;
        }
        List<String> levels = Filter.levelsOf(message.topic());
        if (ownConfigs().matches(levels)) {
            String id = levels.get(levels.size() - 2);
            configTopics.put(id, message.topic());
            changed.add(id);
        }
    }

    void flush(Outlet outlet, Availability availability) {
        for (String id : changed) {
            Collection<Assertion> current =
                    assertions.getOrDefault(id, Map.of()).values();
            if (!current.isEmpty()) {
                show(Entity.of(current), outlet);
            } else if (configTopics.containsKey(id)) {
                vacate(id, outlet);
            }
        }
        changed.clear();
        availabilityTopic().ifPresent(topic -> publish(topic, availability.word(), outlet));
    }

    private void show(Entity entity, Outlet outlet) {
        if (configTopics.size() >= MOST_ENTITIES && !configTopics.containsKey(entity.id())) {
            warnings.warn("Home Assistant is shown no more than " + MOST_ENTITIES + " entities; narrow --expose");
            return;
        }
        String topic = String.join("/", prefix, entity.component(), node, entity.id(), "config");
        String former = configTopics.put(entity.id(), topic);
        if (former != null && !former.equals(topic)) {
            publish(former, "", outlet);
        }
        publish(topic, config(entity), outlet);
        publish(stateTopic(entity.id()), entity.state(), outlet);
    }

    private String config(Entity entity) {
        Json config = new Json()
                .with("name", entity.name())
                .with("unique_id", node + "_" + entity.id())
                .with("state_topic", stateTopic(entity.id()))
                .with("availability_topic", availabilityTopic().orElseThrow())
                .with("device.identifiers", node)
                .with("device.name", "Chalkspace " + space)
                .with("origin.name", "Chalkspace");
        return (entity.isNumber() ? config.with("state_class", "measurement") : config).toString();
    }

    /** An entity with no triple is unknown. It goes only when its predicate is no longer chosen. */
    private void vacate(String id, Outlet outlet) {
        if (exposed.stream().anyMatch(predicate -> Entity.isOf(predicate, id))) {
            publish(stateTopic(id), Entity.UNKNOWN, outlet);
        } else {
            String config = configTopics.remove(id);
            if (config != null) {
                publish(config, "", outlet);
            }
            publish(stateTopic(id), "", outlet);
        }
    }

    private void publish(String topic, String payload, Outlet outlet) {
        if (!payload.equals(published.put(topic, payload))) {
            var unused = outlet.publish(topic, payload, Delivery.RETAINED)
                    .whenCompleteAsync(
                            (sent, failure) -> {
                                if (failure instanceof RefusedException) {
                                    warnings.warn(
                                            "Home Assistant is not told of " + topic + ": " + failure.getMessage());
                                }
                            },
                            thread);
        }
    }
}
