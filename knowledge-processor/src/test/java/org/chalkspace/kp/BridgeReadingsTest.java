package org.chalkspace.kp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chalkspace.kp.LiveBoard.PREFIXES;
import static org.chalkspace.kp.LiveBoard.await;

import java.time.Duration;
import java.util.List;
import org.chalkspace.kp.bridge.Bridge;
import org.chalkspace.protocol.Pattern;
import org.junit.jupiter.api.Test;

/** From the devices to the board. */
class BridgeReadingsTest extends OnBridge {
    private static final String OFFLINE = "chalk:availability 'offline'";
    private static final String ONLINE = "chalk:availability 'online'";

    @Test
    void retainedPressIsNotReplayedButItsBatteryIsKept() {
        devices.retain("z/button", "{'action':'single','battery':87}");
        bridge().close();
        bridge();

        assertThat(state("z/button")).containsExactly("prop:battery 87");
        assertThat(board.now("prop:action")).isEmpty();
    }

    @Test
    void equalLiveMessagesAreTwoPressesOfTenSecondsEach() {
        bridge(topics("z/#", "z/+", "+/button"));
        devices.retain("z/button", "{'action':'single','action_group':3}");
        devices.retain("z/button", "{'action':'single','action_group':3}");
        devices.say("z/button", "{'action':''}");
        devices.say("z/button", "{'action':null}");
        devices.say("z/button/action", "single");
        awaitInbound();

        var presses = board.admin.read(new Pattern(null, PREFIXES.parse("chalk:from"), null));
        assertThat(presses.assertions()).hasSize(2).allSatisfy(press -> {
            assertThat(press.triple().object()).isEqualTo(PREFIXES.parse("dev:z/button"));
            assertThat(Duration.between(press.time(), press.expiry())).hasSeconds(10);
            String event = PREFIXES.shorten(press.triple().subject());
            assertThat(board.now("prop:action")).hasSize(2).contains(event + " \"single\"");
            assertThat(board.now("prop:action_group")).contains(event + " 3");
        });
    }

    @Test
    void requestsAndTheGatewaysTopicsAreNotState() {
        devices.retain("z/bridge/devices", "[{'friendly_name':'lamp'}]");
        bridge(topics("#"));
        for (String topic : List.of(
                "z/lamp/set",
                "z/lamp/get",
                "z/lamp/set/state",
                "z/hall/lamp/left/set",
                "lamp/set",
                "z/bridge/info",
                "z/bridge/response/device/rename",
                "home/z/bridge/logging",
                "homeassistant/light/0x1/light/config",
                "z/sunset",
                "z/bridge lamp",
                "z/garden/bridge/lamp")) {
            devices.say(topic, "{'state':'ON'}");
        }
        awaitInbound();

        assertThat(board.admin.read(Pattern.ANY).triples())
                .map(triple -> triple.subject().toString().replaceAll("<urn:chalkspace:dev:|>", ""))
                .containsExactlyInAnyOrder("z/sunset", "z/bridge%20lamp", "z/garden/bridge/lamp", "z/probe");
    }

    @Test
    void anyNameGoesThereAndBack() {
        bridge();
        String[][] names = {
            {"z/Living room/lamp 1", "z/Living%20room/lamp%201"},
            {"z/keittiö 💡", "z/keittiö%20💡"},
            {"z/50% <b> \"x\" {y}", "z/50%25%20%3Cb%3E%20%22x%22%20%7By%7D"},
            {"z/a%20b", "z/a%2520b"},
            {"z//lamp/", "z//lamp/"}
        };
        for (String[] name : names) {
            devices.say(name[0], "{'a b':1}");
            assertThat(state(name[1])).containsExactly("<urn:chalkspace:prop:a%20b> 1");

            board.put("<urn:chalkspace:dev:" + name[1] + "> <urn:chalkspace:set:a%20b> 2");
            assertThat(sent(name[0])).containsExactly("{'a b':2}");
        }
    }

    @Test
    void payloadsOfEveryShapeAreRead() {
        bridge();
        String[][] cases = {
            {"21.50", "prop:value 21.50"},
            {"true", "prop:value true"},
            {"ON", "prop:value 'ON'"},
            {"'quoted'", "prop:value 'quoted'"},
            {"12 monkeys\n", "prop:value '12 monkeys'"},
            {"{'cut':", "prop:value '{\\'cut\\':'"},
            {"[1, {'a': 2.0}]", "prop:value '[1,{\\'a\\':2.0}]'^^rdf:JSON"},
            {"{'color':{'x':0.3,'deep':{'y':-1e3}}}", "prop:color.deep.y -1e3", "prop:color.x 0.3"},
            {"{'big':123456789012345678901234567890}", "prop:big 123456789012345678901234567890"},
            {"\uFEFF{'t':1}\0", "prop:t 1"},
            {"{'t':NaN,'u':-Infinity,'h':40}", "prop:h 40"},
            {"{'half':'a\\ud800','h':1}", "prop:half 'a?'", "prop:h 1"},
            {"null"},
            {"{}"}
        };
        for (int i = 0; i < cases.length; i++) {
            devices.say("z/d" + i, cases[i][0]);
        }
        awaitInbound();
        for (int i = 0; i < cases.length; i++) {
            assertThat(stateNow("z/d" + i))
                    .as(cases[i][0])
                    .containsExactlyInAnyOrderElementsOf(List.of(cases[i]).subList(1, cases[i].length));
        }
    }

    @Test
    void badPayloadIsNamedOnceAndCostsNothingElse() {
        bridge();
        devices.say("z/cam", "{'fps':5}");
        devices.publish("z/cam", new byte[] {(byte) 0xFF, (byte) 0xD8}, false);
        devices.publish("z/cam", new byte[] {(byte) 0xFF, (byte) 0xD8}, false);
        devices.say("z/cam", "x".repeat(300_000));
        devices.say("z/cam", "[".repeat(10_000));

        assertThat(state("z/cam")).containsExactly("prop:fps 5");
        assertThat(board.log)
                .containsExactly(
                        "a message on z/cam is left out: it is not UTF-8 text",
                        "a message on z/cam is left out: it is over 256 kB",
                        "a message on z/cam is left out: it nests more than 32 deep, or has a huge number or key");
    }

    @Test
    void valueReplacesTheLastAndNullDeletesIt() {
        bridge();
        devices.say("z/lamp", "{'state':'ON','level':1,'color':{'x':1,'y':2},'update':'idle'}");
        devices.say("z/lamp", "{'level':2,'color':null,'update':{'state':'busy'}}");
        assertThat(state("z/lamp")).containsExactly("prop:level 2", "prop:state 'ON'", "prop:update.state 'busy'");

        devices.say("z/lamp", "{'state':null}");
        assertThat(state("z/lamp")).containsExactly("prop:level 2", "prop:update.state 'busy'");
    }

    @Test
    void emptyRetainedPayloadRemovesTheDeviceAlsoAfterARestart() {
        devices.retain("z/lamp", "{'state':'ON'}");
        devices.retain("z/lamp/availability", "online");
        devices.retain("z/lamp/left", "{'state':'ON'}");
        Bridge first = bridge();
        devices.say("z/lamp", "{'level':3}");
        board.put("dev:z\\/lamp ex:room ex:hall");
        assertThat(state("z/lamp")).hasSize(4);
        first.close();
        bridge();

        devices.retain("z/lamp", "");
        assertThat(state("z/lamp")).containsExactly("ex:room ex:hall");
        assertThat(state("z/lamp/left")).containsExactly("prop:state 'ON'");
    }

    @Test
    void offlineDeviceLosesItsReadingsAndIsMarked() {
        bridge(topics("z/+"));
        devices.say("z/sensor", "{'occupancy':false}");
        devices.retain("z/sensor/availability", "{'state':'offline'}");
        assertThat(state("z/sensor")).containsExactly(OFFLINE);

        // A gateway that starts repeats what it last knew of a dead device.
        devices.say("z/sensor", "{'occupancy':false}");
        assertThat(state("z/sensor")).containsExactly(OFFLINE);

        skip(Duration.ofMinutes(1));
        devices.retain("z/sensor/availability", "online");
        assertThat(state("z/sensor")).containsExactly(ONLINE);
    }

    @Test
    void reportThatRevivesADeviceIsKept() {
        devices.retain("z/sensor/availability", "offline");
        bridge();
        devices.say("z/sensor", "{'occupancy':true}");
        devices.retain("z/sensor/availability", "online");

        assertThat(state("z/sensor")).containsExactly(ONLINE, "prop:occupancy true");
    }

    @Test
    void retainedReadingOfAnOfflineDeviceNeverReachesTheBoard() {
        devices.retain("z/sensor", "{'occupancy':false}");
        devices.retain("z/sensor/availability", "offline");
        bridge();

        assertThat(stateNow("z/sensor")).containsExactly(OFFLINE);
        assertThat(board.admin.status().version()).isEqualTo(1);
    }

    @Test
    void stoppedGatewayTakesOnlyItsOwnDevicesOffline() {
        bridge(topics("z/probe", "y/+", "y2/#"));
        devices.say("y/sensor", "{'t':1}");
        devices.say("y2/sensor", "{'t':2}");
        devices.retain("y/bridge/state", "{'state':'offline'}");
        assertThat(state("y/sensor")).containsExactly(OFFLINE);
        assertThat(state("y2/sensor")).containsExactly("prop:t 2");

        devices.retain("y/bridge/state", "{'state':'online'}");
        assertThat(state("y/sensor")).isEmpty();
    }

    @Test
    void bridgeSubscribesAgainAfterTheBrokerRestarts() {
        bridge();
        devices.say("z/sensor", "{'t':1,'h':40}");
        awaitInbound();
        stopMosquitto();
        startMosquitto();
        devices.say("z/sensor", "{'t':2}");

        assertThat(state("z/sensor")).containsExactly("prop:h 40", "prop:t 2");
    }

    @Test
    void readingsGoWhenTheBrokerHasBeenAwayForLong() {
        bridge();
        devices.say("z/sensor", "{'t':1}");
        awaitInbound();
        stopMosquitto();
        skip(STALE_AFTER.plusSeconds(1));
        await().untilAsserted(() -> assertThat(stateNow("z/sensor")).containsExactly(OFFLINE));

        startMosquitto();
        assertThat(state("z/sensor")).isEmpty();
    }

    @Test
    void bridgeThatWasAwayForLongKeepsOnlyWhatIsRetained() {
        Bridge first = bridge();
        devices.say("z/sensor", "{'t':1}");
        devices.retain("z/door", "{'contact':true}");
        awaitInbound();
        first.close();
        skip(STALE_AFTER.plusSeconds(1));
        bridge();

        assertThat(stateNow("z/sensor")).isEmpty();
        assertThat(stateNow("z/door")).containsExactly("prop:contact true");
    }
}
