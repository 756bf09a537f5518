package org.chalkspace.simulations.bench;

import io.netty.handler.codec.mqtt.MqttQoS;
import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import io.vertx.core.buffer.Buffer;
import io.vertx.mqtt.MqttClient;
import io.vertx.mqtt.MqttEndpoint;
import io.vertx.mqtt.MqttServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.chalkspace.protocol.UnreachableException;

/**
 * A reaction with all the work taken out: two synced appends and four MQTT hops. A bare server syncs each message to a
 * file and passes it to its other client, and one of the clients sends back what it gets. Each has a thread.
 */
final class Floor implements AutoCloseable {
    private static final String HOST = "127.0.0.1";
    private static final int MESSAGE_BYTES = 128;
    private static final int LOG_BYTES = 1 << 20;
    private static final long PATIENCE_SECONDS = 60;

    private final List<Vertx> loops = new CopyOnWriteArrayList<>();
    private final List<MqttEndpoint> endpoints = new CopyOnWriteArrayList<>();
    private final BlockingQueue<Long> arrivals = new LinkedBlockingQueue<>();
    private final FileChannel log;
    private final MqttClient device;

    Floor(Path folder) throws IOException {
        // Like the node's log it is written ahead, so that a sync has no new length to record.
        Path file = Files.write(Files.createTempFile(folder, "floor", ".log"), new byte[LOG_BYTES]);
        log = FileChannel.open(file, StandardOpenOption.WRITE);
        log.force(true);
        int port = MqttServer.create(newLoop())
                .endpointHandler(this::serve)
                .listen(0, HOST)
                .await()
                .actualPort();
        MqttClient echo = MqttClient.create(newLoop());
        echo.publishHandler(message -> send(echo, message.payload()));
        echo.connect(port, HOST).await();
        device = MqttClient.create(newLoop());
        device.publishHandler(message -> arrivals.add(System.nanoTime()));
        device.connect(port, HOST).await();
    }

    Duration react() throws InterruptedException {
        Buffer message = Buffer.buffer(new byte[MESSAGE_BYTES]);
        long start = System.nanoTime();
        send(device, message);
        Long arrival = arrivals.poll(PATIENCE_SECONDS, TimeUnit.SECONDS);
        if (arrival == null) {
            throw new UnreachableException("a bare MQTT server did not answer within " + PATIENCE_SECONDS + " s");
        }
        return Duration.ofNanos(arrival - start);
    }

    private Vertx newLoop() {
        Vertx loop = Vertx.vertx(new VertxOptions().setEventLoopPoolSize(1));
        loops.add(loop);
        return loop;
    }

    private static void send(MqttClient client, Buffer payload) {
        var unused = client.publish("floor", payload, MqttQoS.AT_MOST_ONCE, false, false);
    }

    private void serve(MqttEndpoint endpoint) {
        int other = 1 - endpoints.size();
        endpoints.add(endpoint);
        endpoint.publishHandler(message -> {
            append(message.payload());
            var unused = endpoints.get(other).publish("floor", message.payload(), MqttQoS.AT_MOST_ONCE, false, false);
        });
        endpoint.accept(false);
    }

    private void append(Buffer message) {
        try {
            log.position(log.position() % LOG_BYTES).write(ByteBuffer.wrap(message.getBytes()));
            log.force(false);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() throws IOException {
        loops.forEach(loop -> loop.close().await());
        log.close();
    }
}
