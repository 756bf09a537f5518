package org.chalkspace.simulations.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.handler.codec.mqtt.MqttQoS;
import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.net.PemKeyCertOptions;
import io.vertx.core.net.PemTrustOptions;
import io.vertx.mqtt.MqttClient;
import io.vertx.mqtt.MqttClientOptions;
import java.net.URI;
import java.time.Duration;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.chalkspace.protocol.Identity;
import org.chalkspace.protocol.Party;
import org.chalkspace.protocol.SpaceUrl;
import org.chalkspace.protocol.UnreachableException;
import org.chalkspace.protocol.identity.Credentials;
import org.chalkspace.simulations.bench.Workload.Stimulus;

/** A plain MQTT 3.1.1 client, which uses no library of ours: it writes Turtle and reads RDF Patch. */
final class Device implements AutoCloseable {
    static final Identity IDENTITY = Identity.member(Party.of("device"));
    private static final long PATIENCE_SECONDS = 60;
    private static final int LARGEST_MESSAGE = 16 << 20;

    private final Vertx vertx = Vertx.vertx(new VertxOptions().setEventLoopPoolSize(1));
    private final MqttClient mqtt;
    private final BlockingQueue<Patch> patches = new LinkedBlockingQueue<>();
    private final String topics;

    private record Patch(long arrival, String text) {}

    Device(SpaceUrl url, Identity identity) {
        var options = new MqttClientOptions().setUsername(identity.party().name());
        options.setMaxMessageSize(LARGEST_MESSAGE);
        Credentials credentials = identity.credentials();
        if (credentials != null) {
            String files = credentials.folder().resolve(identity.party().name()).toString();
            options.setSsl(true)
                    .setKeyCertOptions(
                            new PemKeyCertOptions().setCertPath(files + ".crt").setKeyPath(files + ".key"))
                    .setTrustOptions(new PemTrustOptions()
                            .addCertPath(credentials.folder().resolve("ca.crt").toString()))
                    .setHostnameVerificationAlgorithm("HTTPS");
        }
        mqtt = MqttClient.create(vertx, options);
        topics = "chalk/" + url.space();
        URI node = URI.create("mqtt://" + url.nodes().get(0));
        mqtt.publishHandler(message ->
                patches.add(new Patch(System.nanoTime(), message.payload().toString(UTF_8))));
        mqtt.connect(node.getPort(), node.getHost()).await();
        mqtt.subscribe(topics + "/changes", MqttQoS.AT_MOST_ONCE.value()).await();
    }

    /** The time from writing the reading to seeing its result. */
    Duration react(Stimulus stimulus) throws InterruptedException {
        String line = (stimulus.appears() ? "\nA " : "\nD ") + stimulus.result();
        Buffer turtle = Buffer.buffer(stimulus.reading().toString());
        long start = System.nanoTime();
        var unused = mqtt.publish(topics + "/set", turtle, MqttQoS.AT_LEAST_ONCE, false, false);
        while (true) {
            Patch patch = patches.poll(PATIENCE_SECONDS, TimeUnit.SECONDS);
            if (patch == null) {
                throw new UnreachableException("the result did not come within " + PATIENCE_SECONDS + " s");
            }
            if (patch.text().contains(line)) {
                return Duration.ofNanos(patch.arrival() - start);
            }
        }
    }

    @Override
    public void close() {
        vertx.close().await();
    }
}
