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
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import org.chalkspace.protocol.Identity;
import org.chalkspace.protocol.SpaceUrl;
import org.chalkspace.protocol.UnreachableException;
import org.chalkspace.protocol.identity.Credentials;

/** A plain MQTT 3.1.1 client, which uses no library of ours: it writes Turtle and reads RDF Patch. */
final class Device implements AutoCloseable {
    private static final long PATIENCE_SECONDS = 60;

    private final Vertx vertx = Vertx.vertx(new VertxOptions().setEventLoopPoolSize(1));
    private final MqttClient mqtt;
    private final BlockingQueue<String> patches = new LinkedBlockingQueue<>();
    private final String topics;

    Device(SpaceUrl url, Identity identity) {
        var options = new MqttClientOptions().setUsername(identity.party().name());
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
        mqtt.publishHandler(message -> patches.add(message.payload().toString(UTF_8)));
        mqtt.connect(node.getPort(), node.getHost()).await();
        mqtt.subscribe(topics + "/changes", MqttQoS.AT_MOST_ONCE.value()).await();
    }

    void set(String turtle) {
        var unused = mqtt.publish(topics + "/set", Buffer.buffer(turtle), MqttQoS.AT_LEAST_ONCE, false, false);
    }

    /** Waits for a change that adds a triple whose line passes the test. */
    void awaitAdded(Predicate<String> wanted) throws InterruptedException {
        String patch;
        do {
            patch = patches.poll(PATIENCE_SECONDS, TimeUnit.SECONDS);
            if (patch == null) {
                throw new UnreachableException("the KP's result did not come within " + PATIENCE_SECONDS + " s");
            }
        } while (patch.lines().noneMatch(line -> line.startsWith("A ") && wanted.test(line)));
    }

    @Override
    public void close() {
        vertx.close().await();
    }
}
