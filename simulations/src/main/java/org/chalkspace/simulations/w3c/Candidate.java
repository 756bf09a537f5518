package org.chalkspace.simulations.w3c;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.jena.graph.Graph;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;
import org.chalkspace.broker.Node;
import org.chalkspace.broker.NodeOptions;
import org.chalkspace.protocol.Client;
import org.chalkspace.protocol.Identity;
import org.chalkspace.protocol.Outcome;
import org.chalkspace.protocol.Pattern;
import org.chalkspace.protocol.Transaction;
import org.chalkspace.protocol.rdf.RdfReader;
import org.eclipse.paho.mqttv5.client.IMqttToken;
import org.eclipse.paho.mqttv5.client.MqttAsyncClient;
import org.eclipse.paho.mqttv5.client.persist.MemoryPersistence;
import org.eclipse.paho.mqttv5.common.MqttException;

/** The node under test, as plain HTTP and MQTT clients reach it. */
final class Candidate implements AutoCloseable {
    /** A space keeps the prefixes of what is written to it, and a test of syntax must find none. */
    static final String UNTOUCHED = "untouched";

    static final String MAIN = "main";
    private static final int FIRST_MQTT_ERROR = 0x80;

    private final HttpClient http = HttpClient.newHttpClient();
    private final Node node;
    private final Client client;
    private final MqttAsyncClient mqtt;

    Candidate(Path folder) throws MqttException {
        node = Node.start(NodeOptions.inFolder(folder).withSpaces(MAIN, UNTOUCHED));
        client = Client.connect(node.url(), Identity.ADMIN);
        mqtt = new MqttAsyncClient("tcp://127.0.0.1:" + node.port(), "w3c", new MemoryPersistence());
        mqtt.connect().waitForCompletion();
    }

    /** Makes the board these files' triples. */
    void load(List<Entry> files) throws IOException {
        Transaction.Builder transaction = Transaction.builder().clear(Pattern.ANY);
        for (Entry file : files) {
            RdfReader.RELABELLING.read(file.path(), null).triples().forEach(transaction::put);
        }
        if (!(client.commit(transaction.build()) instanceof Outcome.Committed)) {
            throw new IOException("the node refused the test's data");
        }
    }

    /** Says whether the node, which parses it, took the document. */
    boolean put(byte[] turtle) throws MqttException {
        IMqttToken sent = mqtt.publish("chalk/" + MAIN + "/put", turtle, 1, false);
        sent.waitForCompletion();
        return IntStream.of(sent.getReasonCodes()).allMatch(code -> code < FIRST_MQTT_ERROR);
    }

    Graph board() throws IOException, InterruptedException {
        String triples = post(MAIN, "query", "CONSTRUCT WHERE { ?s ?p ?o }", "application/n-triples")
                .body();
        return RDFParser.fromString(triples, Lang.NTRIPLES).toGraph();
    }

    HttpRequest.Builder request(String space, String parameters) {
        return HttpRequest.newBuilder(node.httpUrl().resolve("/" + space + "/sparql" + parameters));
    }

    /** {@code kind} is {@code query} or {@code update}. */
    HttpResponse<String> post(String space, String kind, String text, String accept)
            throws IOException, InterruptedException {
        return send(request(space, "")
                .header("Content-Type", "application/sparql-" + kind)
                .header("Accept", accept)
                .POST(HttpRequest.BodyPublishers.ofString(text)));
    }

    HttpResponse<String> send(HttpRequest.Builder request) throws IOException, InterruptedException {
        return http.send(request.build(), HttpResponse.BodyHandlers.ofString(UTF_8));
    }

    @Override
    public void close() throws MqttException {
        mqtt.disconnect().waitForCompletion();
        mqtt.close();
        client.close();
        node.close();
    }
}
