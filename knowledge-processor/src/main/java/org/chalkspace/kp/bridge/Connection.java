package org.chalkspace.kp.bridge;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.chalkspace.protocol.RefusedException;
import org.chalkspace.protocol.UnreachableException;
import org.chalkspace.protocol.client.OneSocket;
import org.chalkspace.protocol.client.PahoThreads;
import org.chalkspace.protocol.wire.Wire;
import org.eclipse.paho.mqttv5.client.IMqttToken;
import org.eclipse.paho.mqttv5.client.MqttAsyncClient;
import org.eclipse.paho.mqttv5.client.MqttCallback;
import org.eclipse.paho.mqttv5.client.MqttConnectionOptions;
import org.eclipse.paho.mqttv5.client.MqttDisconnectResponse;
import org.eclipse.paho.mqttv5.client.persist.MemoryPersistence;
import org.eclipse.paho.mqttv5.common.MqttException;
import org.eclipse.paho.mqttv5.common.MqttMessage;
import org.eclipse.paho.mqttv5.common.MqttSubscription;
import org.eclipse.paho.mqttv5.common.packet.MqttProperties;
import org.jspecify.annotations.Nullable;

/**
 * One connection to the broker. Once it breaks, it stays broken. Its session starts clean, so neither side repeats
 * anything, and presses do not pile up while the bridge is away.
 */
final class Connection implements Outlet {
    private static final int ANSWER_SECONDS = 10;
    private static final int KEEP_ALIVE_SECONDS = 15;
    private static final long QUIET_MILLIS = 100;
    private static final int MOST_QUIET_WAITS = 50;

    private final Broker broker;
    private final Consumer<Message> receiver;
    private final PahoThreads threads = new PahoThreads();
    private final OneSocket socket;
    private final CompletableFuture<String> ended = new CompletableFuture<>();
    private @Nullable MqttAsyncClient mqtt;
    private volatile @Nullable Outbox outbox;
    private volatile boolean replayed;

    Connection(Broker broker, Consumer<Message> receiver) {
        this.broker = broker;
        this.receiver = receiver;
        socket = new OneSocket(broker.newSocket());
    }

    void open(Optional<String> willTopic) {
        try {
            mqtt = new MqttAsyncClient(
                    "tcp://" + broker.address(), broker.clientId(), new MemoryPersistence(), null, threads);
            mqtt.setCallback(new Callback());
            MqttProperties terms = await(mqtt.connect(options(willTopic))).getResponseProperties();
            if (terms.getUserProperties().stream()
                    .anyMatch(each -> each.getKey().equals(Wire.NODE_PROPERTY))) {
                throw new RefusedException(broker + " is a Chalkspace node, and not your devices' broker: "
                        + "give the node another --port than the broker's, and name it in --url");
            }
            outbox = new Outbox(mqtt, terms, this::close);
        } catch (MqttException | IllegalArgumentException e) {
            throw Diagnosis.of(broker, e);
        }
    }

    private MqttConnectionOptions options(Optional<String> willTopic) {
        var options = new MqttConnectionOptions();
        options.setSocketFactory(socket);
        options.setConnectionTimeout(ANSWER_SECONDS);
        options.setKeepAliveInterval(KEEP_ALIVE_SECONDS);
        broker.user().ifPresent(options::setUserName);
        broker.password().ifPresent(password -> options.setPassword(password.getBytes(UTF_8)));
        willTopic.ifPresent(topic -> options.setWill(
                topic, new MqttMessage(Availability.OFFLINE.word().getBytes(UTF_8), 1, true, new MqttProperties())));
        return options;
    }

    /** Returns the filters that the broker refused. */
    List<Filter> subscribe(List<Filter> filters) {
        MqttSubscription[] subscriptions =
                filters.stream().map(Connection::subscription).toArray(MqttSubscription[]::new);
        try {
            int[] codes = await(requireNonNull(mqtt).subscribe(subscriptions)).getReasonCodes();
            List<Filter> refused = new ArrayList<>();
            for (int i = 0; i < Math.min(codes.length, filters.size()); i++) {
                if (Diagnosis.isRefusal(codes[i])) {
                    refused.add(filters.get(i));
                }
            }
            return refused;
        } catch (MqttException | IllegalArgumentException e) {
            throw Diagnosis.of(broker, e);
        }
    }

    /** Without "retain as published", the retain flag marks just the messages that were stored before now. */
    private static MqttSubscription subscription(Filter filter) {
        var subscription = new MqttSubscription(filter.toString(), 0);
        subscription.setNoLocal(true);
        subscription.setRetainAsPublished(false);
        return subscription;
    }

    /** MQTT does not mark the last retained message. Most brokers send all before they answer the next request. */
    void awaitRetained() {
        try {
            await(requireNonNull(mqtt).unsubscribe(Topics.OWN + "nothing"));
        } catch (MqttException e) {
            throw Diagnosis.of(broker, e);
        }
        int waits = 0;
        do {
            replayed = false;
            ended.copy()
                    .completeOnTimeout("", QUIET_MILLIS, TimeUnit.MILLISECONDS)
                    .join();
        } while (replayed && ++waits < MOST_QUIET_WAITS);
    }

    private static IMqttToken await(IMqttToken token) throws MqttException {
        token.waitForCompletion(TimeUnit.SECONDS.toMillis(ANSWER_SECONDS));
        return token;
    }

    @Override
    public CompletableFuture<Void> publish(String topic, String payload, Delivery delivery) {
        return requireNonNull(outbox).send(topic, payload.getBytes(UTF_8), delivery);
    }

    @Override
    public boolean isOpen() {
        return !ended.isDone();
    }

    /** Completes, with the reason, when the connection is over. */
    CompletableFuture<String> ended() {
        return ended;
    }

    void drain() {
        Outbox waiting = outbox;
        if (waiting != null) {
            waiting.drain();
        }
    }

    /** Says no goodbye, so that the broker publishes the will. */
    void close(String reason) {
        ended.complete(reason);
        socket.close();
        threads.shutdownNow();
        Outbox waiting = outbox;
        if (waiting != null) {
            waiting.fail(new UnreachableException(reason));
        }
    }

    private final class Callback implements MqttCallback {
        @Override
        public void messageArrived(String topic, MqttMessage message) {
            if (isOpen()) {
                receiver.accept(new Message(topic, ByteBuffer.wrap(message.getPayload()), message.isRetained()));
            }
            if (message.isRetained()) {
                replayed = true;
            }
        }

        @Override
        public void disconnected(MqttDisconnectResponse response) {
            close(
                    response.getException() != null
                            ? Diagnosis.describe(response.getException())
                            : requireNonNullElse(
                                    response.getReasonString(), Diagnosis.describe(response.getReturnCode())));
        }

        @Override
        public void mqttErrorOccurred(MqttException failure) {
            close(Diagnosis.describe(failure));
        }

        @Override
        public void deliveryComplete(IMqttToken token) {}

        @Override
        public void connectComplete(boolean reconnect, String address) {}

        @Override
        public void authPacketArrived(int reasonCode, MqttProperties properties) {}
    }
}
