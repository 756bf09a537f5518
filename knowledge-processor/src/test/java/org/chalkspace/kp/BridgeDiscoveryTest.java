package org.chalkspace.kp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chalkspace.kp.LiveBoard.PREFIXES;
import static org.chalkspace.kp.LiveBoard.await;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.atlas.json.JSON;
import org.apache.jena.atlas.json.JsonObject;
import org.chalkspace.kp.bridge.Bridge;
import org.chalkspace.kp.bridge.BridgeSettings;
import org.chalkspace.kp.bridge.Broker;
import org.chalkspace.protocol.Identity;
import org.chalkspace.protocol.Party;
import org.chalkspace.protocol.Term;
import org.junit.jupiter.api.Test;

/** What Home Assistant would make of the broker's retained messages. */
class BridgeDiscoveryTest extends OnBridge {
    private static final String CONFIG = "homeassistant/(sensor|binary_sensor)/[\\w-]+/[\\w-]+/config";

    private static BridgeSettings exposing(String... predicates) {
        Set<Term.Iri> iris = Stream.of(predicates)
                .map(name -> (Term.Iri) PREFIXES.parse(name))
                .collect(Collectors.toSet());
        return new BridgeSettings(List.of("#"), iris, "homeassistant", STALE_AFTER);
    }

    private List<String> entities() {
        Map<String, String> retained = new LinkedHashMap<>();
        devices.heard.stream()
                .filter(Gadgets.Heard::retained)
                .forEach(message -> retained.put(message.topic(), message.payload()));
        retained.values().removeIf(String::isEmpty);
        return retained.keySet().stream()
                .filter(topic -> topic.matches(CONFIG))
                .map(topic -> {
                    JsonObject config = JSON.parse(retained.get(topic));
                    assertThat(config.keys()).contains("unique_id", "device", "origin");
                    boolean online = "online".equals(retained.get(config.getString("availability_topic")));
                    return topic.split("/", -1)[1] + " " + config.getString("name") + " = "
                            + (online ? retained.get(config.getString("state_topic")) : "unavailable");
                })
                .toList();
    }

    private void awaitEntities(String... expected) {
        await().untilAsserted(() -> assertThat(entities()).containsExactlyInAnyOrder(expected));
    }

    @Test
    void chosenResultsAppearAndFollowTheBoard() {
        board.put("ex:hall ex:occupied true ; ex:load 2.50 ; ex:other 1 . dev:z\\/My%20lamp ex:mode ex:night, 'dim'");
        Bridge bridge = bridge(exposing("ex:occupied", "ex:load", "ex:mode"));
        awaitEntities("binary_sensor hall occupied = ON", "sensor hall load = 2.5", "sensor My lamp mode = dim, night");

        board.delete("ex:hall ex:occupied true ; ex:load 2.50");
        board.put("ex:hall ex:load false");
        awaitEntities(
                "binary_sensor hall occupied = None",
                "binary_sensor hall load = OFF",
                "sensor My lamp mode = dim, night");
        assertThat(board.now("prop:value")).isEmpty();

        bridge.close();
        await().untilAsserted(() -> assertThat(entities()).hasSize(3).allMatch(line -> line.endsWith("unavailable")));
    }

    @Test
    void entitiesOutlastABrokersRestartAndGoOnceTheyAreNotChosen() {
        board.put("ex:hall ex:occupied true ; ex:load 2");
        Bridge first = bridge(exposing("ex:occupied", "ex:load"));
        stopMosquitto();
        startMosquitto();
        awaitEntities("binary_sensor hall occupied = ON", "sensor hall load = 2");

        first.close();
        bridge(exposing("ex:load"));
        awaitEntities("sensor hall load = 2");
    }

    @Test
    void restrictedResultIsNotShownEvenByASteward() {
        board.putAs(Party.of("alice"), Set.of("bob"), "ex:alice ex:load 1");
        board.putAs(Party.of("carol"), Set.of("admin"), "ex:carol ex:load 2");
        bridge(Identity.ADMIN, Broker.parse(mosquitto.url()), exposing("ex:load"));
        awaitOutbound();

        awaitEntities("sensor carol load = 2");
    }
}
