package org.chalkspace.kp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chalkspace.kp.LiveBoard.PREFIXES;
import static org.chalkspace.kp.LiveBoard.await;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.chalkspace.kp.bridge.Bridge;
import org.chalkspace.kp.bridge.BridgeSettings;
import org.chalkspace.kp.bridge.Broker;
import org.chalkspace.protocol.Identity;
import org.chalkspace.protocol.Party;
import org.chalkspace.protocol.Pattern;
import org.chalkspace.testing.Mosquitto;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;

/** Gives each test a space, a Mosquitto and devices below the base topic {@code z}. The test starts the bridge. */
abstract class OnBridge extends OnLiveBoard {
    static final Duration STALE_AFTER = Duration.ofMinutes(5);
    static final Identity BRIDGE = Identity.member(Party.of("bridge"));

    Mosquitto mosquitto;
    Gadgets devices;

    private final List<Bridge> bridges = new ArrayList<>();
    private volatile Duration skipped = Duration.ZERO;
    private volatile Clock base = Clock.systemUTC();
    private int probes;

    final Clock clock = new Clock() {
        @Override
        public Instant instant() {
            return base.instant().plus(skipped);
        }

        @Override
        public ZoneId getZone() {
            return ZoneOffset.UTC;
        }

        @Override
        public Clock withZone(ZoneId zone) {
            throw new UnsupportedOperationException();
        }
    };

    @BeforeEach
    void startBroker() {
        mosquitto = new Mosquitto(folder);
        devices = new Gadgets(mosquitto);
    }

    @AfterEach
    void stopBroker() {
        if (mosquitto != null) {
            try (Mosquitto broker = mosquitto;
                    Gadgets gadgets = devices) {
                stopBridges();
            }
        }
    }

    void stopBridges() {
        bridges.forEach(Bridge::close);
        bridges.forEach(bridge -> assertThat(bridge.failure()).isNotDone());
    }

    static BridgeSettings topics(String... filters) {
        return new BridgeSettings(List.of(filters), Set.of(), "homeassistant", STALE_AFTER);
    }

    Bridge bridge() {
        return bridge(topics("z/#"));
    }

    Bridge bridge(BridgeSettings settings) {
        return bridge(BRIDGE, Broker.parse(mosquitto.url()), settings);
    }

    Bridge bridge(Identity identity, Broker broker, BridgeSettings settings) {
        Bridge bridge = Bridge.start(board.admin.url(), identity, broker, settings, clock, board.log::add);
        bridges.add(bridge);
        bridge.ready().orTimeout(30, TimeUnit.SECONDS).join();
        return bridge;
    }

    /** Moves the bridge's clock on. */
    void skip(Duration time) {
        skipped = skipped.plus(time);
    }

    /** From now on, only {@link #skip} moves the bridge's clock. */
    void freezeClock() {
        base = Clock.fixed(Instant.now(), ZoneOffset.UTC);
    }

    void stopMosquitto() {
        board.log.clear();
        mosquitto.close();
        devices.close();
        awaitLog("lost " + mosquitto.url());
    }

    void startMosquitto() {
        mosquitto.start();
        devices = new Gadgets(mosquitto);
        awaitLog("back on " + mosquitto.url());
    }

    void awaitLog(String words) {
        await().untilAsserted(() -> assertThat(board.log).anyMatch(line -> line.contains(words)));
    }

    /** Returns once the board has all that the devices have said: a later message has got there. */
    void awaitInbound() {
        int number = ++probes;
        devices.say("z/probe", "{'probe':" + number + "}");
        await().until(() -> board.now("prop:probe").contains("<urn:chalkspace:dev:z/probe> " + number));
    }

    /** The device's predicates and values. */
    List<String> state(String device) {
        awaitInbound();
        return stateNow(device);
    }

    List<String> stateNow(String device) {
        return board.admin.read(new Pattern(PREFIXES.parse("dev:" + device), null, null)).triples().stream()
                .map(triple -> PREFIXES.shorten(triple.predicate()) + " " + PREFIXES.shorten(triple.object()))
                .map(text -> text.replace('"', '\''))
                .sorted()
                .toList();
    }

    /** Returns once the devices have all that the board has asked for: a later command has got there. */
    void awaitOutbound() {
        awaitInbound();
        board.settle();
        int number = ++probes;
        board.put("[] chalk:to dev:z\\/probe ; set:probe " + number);
        await().until(() -> devices.on("z/probe/set").contains("{'probe':" + number + "}"));
    }

    /** All that the device has been sent. */
    List<String> sent(String device) {
        awaitOutbound();
        return devices.on(device + "/set");
    }
}
