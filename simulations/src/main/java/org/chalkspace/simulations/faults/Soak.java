package org.chalkspace.simulations.faults;

import io.netty.handler.codec.mqtt.MqttQoS;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.mqtt.MqttClient;
import io.vertx.mqtt.MqttClientOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.chalkspace.protocol.Client;
import org.chalkspace.protocol.Identity;
import org.chalkspace.protocol.SpaceUrl;
import org.chalkspace.simulations.site.Launcher;

/** Has plain MQTT devices each write to one node once a second, and watches the node's memory and folder. */
public final class Soak {
    private static final int SAMPLES = 10;
    private static final long SECOND_MILLIS = 1000;

    /** The node at one moment. Its heap is measured after a full collection. */
    public record Sample(Duration time, long acknowledged, long heapBytes, long folderBytes) {}

    /** Every write changes the board, so the version must equal the number of writes. */
    public record Report(long writes, long acknowledged, long version, long disconnections) {
        public boolean isClean() {
            return acknowledged == writes && version == writes && disconnections == 0;
        }
    }

    private final AtomicLong attempted = new AtomicLong();
    private final AtomicLong acknowledged = new AtomicLong();
    private final AtomicLong disconnections = new AtomicLong();

    private Soak() {}

    public static Report run(Launcher launcher, Path folder, int devices, int seconds, Consumer<Sample> samples)
            throws IOException, InterruptedException {
        Path data = folder.resolve("data");
        List<String> command = new ArrayList<>(launcher.command());
        command.addAll(List.of("serve", "--data", data.toString(), "--port", "0"));
        var soak = new Soak();
        Vertx vertx = Vertx.vertx();
        try (var node = new Victim("node", command, folder)) {
            node.start();
            SpaceUrl url = SpaceUrl.parse(node.awaitReady().split(" ", -1)[1]);
            soak.startDevices(vertx, url, devices, seconds);
            long start = System.nanoTime();
            int count = Math.min(SAMPLES, seconds);
            for (int sample = 1; sample <= count; sample++) {
                long elapsed = Duration.ofNanos(System.nanoTime() - start).toMillis();
                Thread.sleep(Math.max(0, seconds * SECOND_MILLIS * sample / count - elapsed));
                node.requireAlive();
                samples.accept(new Sample(
                        Duration.ofNanos(System.nanoTime() - start), soak.acknowledged.get(), heap(node), size(data)));
            }
            return soak.finish(url, (long) devices * seconds);
        } finally {
            vertx.close().await();
        }
    }

    private void startDevices(Vertx vertx, SpaceUrl url, int devices, int seconds) {
        int port = Integer.parseInt(url.nodes().get(0).replaceFirst(".*:", ""));
        List<MqttClient> connected = new ArrayList<>();
        for (int device = 0; device < devices; device++) {
            MqttClient client = MqttClient.create(
                            vertx,
                            new MqttClientOptions().setUsername("d" + device).setMaxInflightQueue(seconds))
                    .publishCompletionHandler(id -> acknowledged.incrementAndGet())
                    .closeHandler(unused -> disconnections.incrementAndGet());
            client.connect(port, "127.0.0.1").await();
            connected.add(client);
        }
        for (int device = 0; device < devices; device++) {
            MqttClient client = connected.get(device);
            String subject = "dev:d" + device;
            var written = new AtomicLong();
            vertx.setPeriodic(1 + device * SECOND_MILLIS / devices, SECOND_MILLIS, timer -> {
                long number = written.incrementAndGet();
                if (number == seconds) {
                    vertx.cancelTimer(timer);
                }
                attempted.incrementAndGet();
                write(client, subject, number);
            });
        }
    }

    private static void write(MqttClient client, String subject, long number) {
        Buffer reading = Buffer.buffer(subject + " prop:reading " + number + " .");
        Future<Integer> unused = client.publish("chalk/main/set", reading, MqttQoS.AT_LEAST_ONCE, false, false);
    }

    private Report finish(SpaceUrl url, long writes) throws InterruptedException {
        Patience.await("the last writes", () -> acknowledged.get() >= writes || disconnections.get() > 0);
        try (Client client = Client.connect(url, Identity.ADMIN)) {
            return new Report(attempted.get(), acknowledged.get(), client.sync(), disconnections.get());
        }
    }

    /** The histogram collects first, and ends with the total. */
    private static long heap(Victim node) throws IOException, InterruptedException {
        String jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd").toString();
        String histogram = Tool.run("", jcmd, String.valueOf(node.pid()), "GC.class_histogram")
                .strip();
        return Long.parseLong(histogram.substring(histogram.lastIndexOf(' ') + 1));
    }

    private static long size(Path folder) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            return files.mapToLong(file -> file.toFile().length()).sum();
        }
    }
}
