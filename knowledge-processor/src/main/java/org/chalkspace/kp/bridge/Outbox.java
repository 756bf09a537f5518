package org.chalkspace.kp.bridge;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.chalkspace.kp.bridge.Outlet.Delivery;
import org.chalkspace.protocol.RefusedException;
import org.eclipse.paho.mqttv5.client.IMqttToken;
import org.eclipse.paho.mqttv5.client.MqttActionListener;
import org.eclipse.paho.mqttv5.client.MqttAsyncClient;
import org.eclipse.paho.mqttv5.common.MqttException;
import org.eclipse.paho.mqttv5.common.MqttMessage;
import org.eclipse.paho.mqttv5.common.packet.MqttProperties;
import org.jspecify.annotations.Nullable;

/**
 * The messages that wait for one connection. Paho throws when more are under way than the broker allows, and leaves its
 * topic aliases broken, so they are handed over a few at a time.
 */
final class Outbox {
    private static final int MOST_UNDER_WAY = 16;
    private static final int MOST_WAITING = 100_000;
    private static final long LARGEST_PACKET = 256 << 10;
    private static final int PACKET_OVERHEAD = 16;
    private static final long DRAIN_SECONDS = 1;

    private record Letter(String topic, MqttMessage message, CompletableFuture<Void> sent) {}

    private final MqttAsyncClient mqtt;
    private final Consumer<String> broken;
    private final int window;
    private final int highestQos;
    private final long largestPacket;
    private final Deque<Letter> waiting = new ArrayDeque<>();
    private final List<Letter> underWay = new ArrayList<>();
    private CompletableFuture<Void> last = CompletableFuture.completedFuture(null);
    private @Nullable RuntimeException failure;

    /** @param terms what the broker said when it accepted the connection */
    Outbox(MqttAsyncClient mqtt, MqttProperties terms, Consumer<String> broken) {
        this.mqtt = mqtt;
        this.broken = broken;
        // Paho may count a message as under way for a moment after it has reported it sent.
        window = Math.max(
                1, Math.min(MOST_UNDER_WAY, requireNonNullElse(terms.getReceiveMaximum(), Integer.MAX_VALUE) - 1));
        highestQos = Math.min(1, requireNonNullElse(terms.getMaximumQoS(), 1));
        largestPacket = Math.min(LARGEST_PACKET, requireNonNullElse(terms.getMaximumPacketSize(), LARGEST_PACKET));
    }

    CompletableFuture<Void> send(String topic, byte[] payload, Delivery delivery) {
        if (topic.getBytes(UTF_8).length + payload.length + PACKET_OVERHEAD > largestPacket) {
            return CompletableFuture.failedFuture(new RefusedException("it is over " + largestPacket + " bytes"));
        }
        int qos = delivery == Delivery.AT_MOST_ONCE ? 0 : highestQos;
        var letter = new Letter(
                topic,
                new MqttMessage(payload, qos, delivery == Delivery.RETAINED, new MqttProperties()),
                new CompletableFuture<>());
        if (enqueue(letter) > MOST_WAITING) {
            broken.accept("it has fallen " + MOST_WAITING + " messages behind");
        }
        handOver();
        return letter.sent();
    }

    private synchronized int enqueue(Letter letter) {
        if (failure != null) {
            letter.sent().completeExceptionally(failure);
        } else {
            waiting.add(letter);
            last = letter.sent();
        }
        return waiting.size();
    }

    private void handOver() {
        try {
            publishWithinWindow();
        } catch (MqttException e) {
            broken.accept(Diagnosis.describe(e));
        }
    }

    private synchronized void publishWithinWindow() throws MqttException {
        while (underWay.size() < window && !waiting.isEmpty()) {
            Letter letter = waiting.remove();
            underWay.add(letter);
            mqtt.publish(letter.topic(), letter.message(), null, new Progress(letter));
        }
    }

    private synchronized void finish(Letter letter) {
        underWay.remove(letter);
    }

    void drain() {
        CompletableFuture<Void> newest;
        synchronized (this) {
            newest = last;
        }
        newest.exceptionally(lost -> null)
                .completeOnTimeout(null, DRAIN_SECONDS, TimeUnit.SECONDS)
                .join();
    }

    synchronized void fail(RuntimeException cause) {
        failure = cause;
        underWay.forEach(letter -> letter.sent().completeExceptionally(cause));
        waiting.forEach(letter -> letter.sent().completeExceptionally(cause));
        waiting.clear();
    }

    private final class Progress implements MqttActionListener {
        private final Letter letter;

        Progress(Letter letter) {
            this.letter = letter;
        }

        @Override
        public void onSuccess(IMqttToken token) {
            int[] codes = token.getReasonCodes();
            if (codes != null && codes.length > 0 && Diagnosis.isRefusal(codes[0])) {
                letter.sent().completeExceptionally(new RefusedException(Diagnosis.describe(codes[0])));
            } else {
                letter.sent().complete(null);
            }
            finish(letter);
            handOver();
        }

        @Override
        public void onFailure(IMqttToken token, Throwable cause) {
            broken.accept(Diagnosis.describe(cause));
        }
    }
}
