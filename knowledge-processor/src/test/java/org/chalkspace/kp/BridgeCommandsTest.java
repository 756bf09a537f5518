package org.chalkspace.kp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.chalkspace.kp.LiveBoard.await;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.chalkspace.kp.bridge.Bridge;
import org.junit.jupiter.api.Test;

/** From the board to the devices. */
class BridgeCommandsTest extends OnBridge {
    private static final String LAMP = "dev:z\\/lamp";
    private static final String ON = "{'state':'ON'}";
    private static final String OFF = "{'state':'OFF'}";
    private static final String TOGGLE = "{'state':'TOGGLE'}";
    private static final String PRESS = "{'action':'single'}";
    private static final String TOGGLING = """
            hold(Press, "chalk:to", "dev:z/lamp"; Press, "set:state", "TOGGLE") :-
                "chalk:from"(Press, "dev:z/button"), "prop:action"(Press, "single").
            """;
    private static final String HALL = """
            #include <wishes>.
            #include <override>.
            wish(motion, "dev:z/lamp", "set:state", "ON", 1) :- "prop:occupancy"("dev:z/sensor", true).
            wish(empty, "dev:z/lamp", "set:state", "OFF", 1) :- "prop:occupancy"("dev:z/sensor", false).
            overridable("dev:z/lamp", 3600).
            watches("dev:z/sensor", "dev:z/lamp").
            """;

    @Test
    void wantedStateIsSentWhenItAppearsAndNotAfterARestart() {
        board.put(LAMP + " set:state 'ON'");
        Bridge first = bridge();
        board.putAs("alice", LAMP + " set:state 'ON'");
        assertThat(sent("z/lamp")).containsExactly(ON);

        awaitOutbound();
        first.close();
        bridge();
        assertThat(sent("z/lamp")).containsExactly(ON);

        board.delete(LAMP + " set:state 'ON'");
        board.put(LAMP + " set:state 'ON'");
        assertThat(sent("z/lamp")).containsExactly(ON, ON);
        assertThat(devices.heard).noneMatch(Gadgets.Heard::retained);
    }

    @Test
    void valuesKeepTheirKindAndLampIsSwitchedOnFirstAndOffLast() {
        bridge();
        board.set(LAMP + " set:brightness '0200'^^xsd:int ; set:state 'ON' ; set:color.x 0.30 ; set:color.y 4e-1 ;"
                + " set:lock true ; set:days '[1,2]'^^rdf:JSON ; set:text 'a\\\\b'");
        assertThat(sent("z/lamp"))
                .startsWith(ON)
                .containsExactlyInAnyOrder(
                        ON,
                        "{'brightness':200}",
                        "{'color':{'x':0.3,'y':0.4}}",
                        "{'lock':true}",
                        "{'days':[1,2]}",
                        "{'text':'a\\\\b'}");

        devices.heard.clear();
        board.set(LAMP + " set:state 'OFF' ; set:color.x 0.5");
        assertThat(sent("z/lamp")).containsExactly("{'color':{'x':0.5,'y':0.4}}", OFF);
    }

    @Test
    void olderWantedStateReturnsWhenTheNewerGoes() {
        bridge();
        board.putAs("alice", LAMP + " set:state 'ON'");
        awaitOutbound();
        board.put(LAMP + " set:state 'OFF'");
        awaitOutbound();
        board.delete(LAMP + " set:state 'OFF'");

        assertThat(sent("z/lamp")).containsExactly(ON, OFF, ON);
    }

    @Test
    void nothingIsSentBeyondTheFiltersOrToTheGateway() {
        bridge();
        board.put("dev:other set:state 'ON' . dev:z\\/bridge\\/request\\/restart set:a 1 . dev:z\\/%23 set:a 1 ."
                + " dev:z\\/a%00 set:a 1 . [] chalk:to dev:other ; set:state 'TOGGLE'");
        awaitOutbound();

        assertThat(devices.heard).map(Gadgets.Heard::topic).containsExactly("z/probe/set");
        assertThat(board.log).hasSize(4).allMatch(line -> line.endsWith("it is no device within --topic"));
    }

    @Test
    void eachOfManyLampsGetsItsOwnCommand() {
        bridge();
        board.put(IntStream.range(0, 200)
                .mapToObj(i -> LAMP + i + " set:level " + i)
                .collect(Collectors.joining(" . ")));
        awaitOutbound();

        IntStream.range(0, 200)
                .forEach(i -> assertThat(devices.on("z/lamp" + i + "/set")).containsExactly("{'level':" + i + "}"));
    }

    @Test
    void twoPressesToggleTwiceThroughOverlappingFiltersAndRestarts() throws IOException {
        board.start("toggling", TOGGLING);
        Bridge first = bridge(topics("z/#", "z/+", "z/button", "+/lamp"));
        devices.retain("z/button", PRESS);
        devices.retain("z/button", PRESS);
        assertThat(sent("z/lamp")).containsExactly(TOGGLE, TOGGLE);

        first.close();
        bridge();
        assertThat(sent("z/lamp")).containsExactly(TOGGLE, TOGGLE);

        stopMosquitto();
        startMosquitto();
        assertThat(sent("z/lamp")).isEmpty();
    }

    @Test
    void pressIsNotAnsweredAgainWhenItsRulesComeBack() {
        bridge();
        board.put("ex:press chalk:from dev:z\\/button ; prop:action 'single'");
        String command = "ex:press chalk:to " + LAMP + " ; set:state 'TOGGLE'";
        board.put(command);
        awaitOutbound();
        board.delete(command);
        awaitOutbound();
        board.put(command);

        assertThat(sent("z/lamp")).containsExactly(TOGGLE);
    }

    @Test
    void twoBridgesSendACommandOnce() {
        bridge(topics("z/#"));
        bridge(topics("z/lamp"));
        for (int i = 0; i < 10; i++) {
            board.put("[] chalk:to " + LAMP + " ; set:level " + i + " ; set:transition 2");
        }
        await().until(() -> devices.on("z/lamp/set").size() >= 10);

        assertThat(sent("z/lamp"))
                .containsExactlyInAnyOrderElementsOf(IntStream.range(0, 10)
                        .mapToObj(i -> "{'level':" + i + ",'transition':2}")
                        .toList());
    }

    @Test
    void commandThatStandsForOneStepIsSentEachTimeAndLeavesNothingBehind() {
        bridge();
        String command = "ex:feeding chalk:to dev:z\\/feeder ; set:feed 'START'";
        for (int day = 1; day <= 2; day++) {
            board.put(command);
            board.delete(command);
            assertThat(sent("z/feeder")).hasSize(day);
            await().until(() -> board.now("chalk:sent").stream().noneMatch(receipt -> receipt.endsWith("ex:feeding")));
        }
    }

    @Test
    void commandThatIsLongPastIsDroppedButAWantedStateWaits() {
        board.put("[] chalk:to " + LAMP + " ; set:state 'TOGGLE' . " + LAMP + " set:level 5");
        skip(Duration.ofSeconds(11));
        bridge();

        assertThat(sent("z/lamp")).containsExactly("{'level':5}");
        awaitLog("a command to z/lamp is dropped");
    }

    @Test
    void wantedStateIsRepeatedToADeviceThatMissedIt() {
        bridge();
        board.put(LAMP + " set:state 'ON' . dev:z\\/awake set:state 'ON' . dev:z\\/flip set:state 'TOGGLE'");
        awaitOutbound();
        devices.say("z/awake", ON);
        for (String state : List.of("offline", "online")) {
            List.of("lamp", "awake", "flip").forEach(name -> devices.retain("z/" + name + "/availability", state));
        }
        awaitInbound();
        skip(Duration.ofSeconds(3));

        assertThat(sent("z/lamp")).containsExactly(ON, ON);
        assertThat(sent("z/awake")).containsExactly(ON);
        assertThat(sent("z/flip")).containsExactly(TOGGLE);
    }

    @Test
    void wantedStateReachesAGatewayThatFollowsTheBridgeBackToTheBroker() {
        bridge();
        stopMosquitto();
        board.put(LAMP + " set:state 'ON'");
        startMosquitto();
        awaitOutbound();
        devices.heard.clear();

        // Zigbee2MQTT says this before it subscribes, and then sends the states that it has cached.
        devices.retain("z/bridge/state", "{'state':'online'}");
        devices.say("z/lamp", OFF);
        awaitInbound();
        skip(Duration.ofSeconds(3));
        assertThat(sent("z/lamp")).containsExactly(ON);
    }

    @Test
    void wantedStateWaitsForAGatewayThatHasJustStarted() {
        devices.retain("z/bridge/state", "{'state':'offline'}");
        freezeClock();
        bridge();
        devices.retain("z/bridge/state", "{'state':'online'}");
        awaitInbound();
        board.put(LAMP + " set:state 'ON'");
        assertThat(sent("z/lamp")).isEmpty();

        skip(Duration.ofSeconds(3));
        assertThat(sent("z/lamp")).containsExactly(ON);
    }

    @Test
    void readingFromBeforeALongAbsenceSwitchesNothing() throws IOException {
        Bridge first = bridge();
        devices.say("z/sensor", "{'occupancy':true}");
        awaitInbound();
        first.close();
        board.start("hall", HALL);
        board.put("dev:z\\/fan set:state 'ON'");
        board.settle();
        assertThat(board.now("set:state")).hasSize(2);

        skip(STALE_AFTER.plusSeconds(1));
        freezeClock();
        bridge();
        awaitOutbound();
        skip(Duration.ofSeconds(3));

        assertThat(sent("z/lamp")).isEmpty();
        assertThat(sent("z/fan")).containsExactly(ON);
    }

    @Test
    void rulesNameDevicesWithTheirSpaces() throws IOException {
        board.start("hall", HALL.replace("z/sensor", "z/Living room/sensor").replace("z/lamp", "z/Küche lamp 1"));
        bridge();
        devices.say("z/Living room/sensor", "{'occupancy':true}");

        assertThat(sent("z/Küche lamp 1")).containsExactly(ON);
    }

    @Test
    void shippedRulesDoNotTakeUnknownForOff() throws IOException {
        board.start("hall", HALL);
        bridge();
        assertThat(sent("z/lamp")).isEmpty();

        devices.say("z/sensor", "{'occupancy':true}");
        assertThat(sent("z/lamp")).containsExactly(ON);

        devices.retain("z/sensor/availability", "{'state':'offline'}");
        assertThat(sent("z/lamp")).containsExactly(ON);
        assertThat(board.now("set:state")).isEmpty();
    }

    @Test
    void lampThatAPersonSwitchedOffStaysOffUntilTheRoomEmpties() throws IOException {
        board.start("hall", HALL);
        bridge();
        devices.say("z/sensor", "{'occupancy':true}");
        awaitOutbound();
        devices.say("z/lamp", ON);
        awaitOutbound();

        devices.say("z/lamp", OFF);
        devices.say("z/sensor", "{'occupancy':true}");
        assertThat(sent("z/lamp")).containsExactly(ON);
        assertThat(board.now("chalk:overriddenUntil")).hasSize(1);

        devices.say("z/sensor", "{'occupancy':false}");
        awaitOutbound();
        devices.say("z/sensor", "{'occupancy':true}");
        assertThat(sent("z/lamp")).containsExactly(ON, OFF, ON);
    }
}
