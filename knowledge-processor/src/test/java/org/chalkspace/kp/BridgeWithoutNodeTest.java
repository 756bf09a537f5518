package org.chalkspace.kp;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.chalkspace.broker.Node;
import org.chalkspace.broker.NodeOptions;
import org.chalkspace.testing.FreePorts;
import org.junit.jupiter.api.Test;

class BridgeWithoutNodeTest extends OnBridge {

    @Test
    void nodesRestartLosesNoReadingAndRepeatsNoCommand() {
        NodeOptions options = NodeOptions.inFolder(folder.resolve("own")).withPort(FreePorts.next());
        try (Node node = Node.start(options)) {
            board.close();
            board = new LiveBoard(node.url("main"), folder);
            bridge();
            board.put("dev:z\\/lamp set:level 5 . [] chalk:to dev:z\\/lamp ; set:state 'TOGGLE'");
            devices.say("z/sensor", "{'t':1,'h':40}");
            assertThat(sent("z/lamp")).hasSize(2);
        }
        awaitLog("lost " + board.admin.url());
        devices.say("z/sensor", "{'t':2,'h':null}");
        devices.say("z/button", "{'action':'single'}");
        devices.publish("z/marker", new byte[] {(byte) 0xFF}, false);
        awaitLog("z/marker");
        skip(Duration.ofSeconds(11));

        try (Node node = Node.start(options)) {
            assertThat(state("z/sensor")).containsExactly("prop:t 2");
            assertThat(board.now("prop:action")).as("a press that is long past").isEmpty();
            assertThat(sent("z/lamp")).hasSize(2);
            stopBridges();
        }
    }
}
