package org.chalkspace.simulations.w3c;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import org.apache.jena.graph.Graph;
import org.apache.jena.riot.RDFParser;
import org.eclipse.paho.mqttv5.common.MqttException;

/** Publishes each document as a plain MQTT message, and reads the board back with SPARQL. */
record TurtleTests(Candidate node) {
    private static final String BASE = "https://w3c.github.io/rdf-tests/rdf/rdf11/rdf-turtle/";

    Verdict run(Entry test) throws IOException, InterruptedException, MqttException {
        Entry file = test.get("action");
        var message = new ByteArrayOutputStream();
        message.writeBytes(("@base <" + BASE + file.path().getFileName() + "> .\n").getBytes(UTF_8));
        message.writeBytes(file.bytes());
        node.load(List.of());
        boolean taken = node.put(message.toByteArray());
        if (test.kind().contains("Negative")) {
            return Verdict.of(!taken, "the node took it");
        }
        if (!taken || !test.has("result")) {
            return Verdict.of(taken, "the node refused it");
        }
        Graph expected = RDFParser.source(test.get("result").path()).toGraph();
        return Verdict.of(expected.isIsomorphicWith(node.board()), "the board differs");
    }
}
