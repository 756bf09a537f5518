package org.chalkspace.protocol.client;

import static java.util.Objects.requireNonNull;

import java.io.EOFException;
import java.io.IOException;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.chalkspace.protocol.Identity;
import org.chalkspace.protocol.SpaceUrl;
import org.chalkspace.protocol.wire.RequestWriter;
import org.chalkspace.protocol.wire.Requests;
import org.chalkspace.protocol.wire.Wire;
import org.eclipse.paho.mqttv5.client.IMqttToken;
import org.eclipse.paho.mqttv5.client.MqttAsyncClient;
import org.eclipse.paho.mqttv5.client.MqttCallback;
import org.eclipse.paho.mqttv5.client.MqttConnectionOptions;
import org.eclipse.paho.mqttv5.client.MqttDisconnectResponse;
import org.eclipse.paho.mqttv5.client.persist.MemoryPersistence;
import org.eclipse.paho.mqttv5.common.MqttException;
import org.eclipse.paho.mqttv5.common.MqttMessage;
import org.eclipse.paho.mqttv5.common.packet.MqttProperties;
import org.eclipse.paho.mqttv5.common.packet.MqttReturnCode;
import org.eclipse.paho.mqttv5.common.packet.UserProperty;
import org.jspecify.annotations.Nullable;

/** One MQTT connection to one node, which carries frames. Once it breaks, it stays broken. */
final class Channel {
    static final int CONNECT_SECONDS = 10;
    static final String CLOSED = "the connection was closed";
    private static final int KEEP_ALIVE_SECONDS = 5;

    /** With other nodes to go to, a silent one is left sooner. */
    private static final int KEEP_ALIVE_SECONDS_WITH_OTHERS = 2;

    /** Paho logs a stack trace for a broken connection, which we report ourselves. The field keeps the setting alive. */
    private static final Logger PAHO_LOG = Logger.getLogger(MqttAsyncClient.class.getPackageName());

    static {
        PAHO_LOG.setLevel(Level.OFF);
    }

    private final PahoThreads threads = new PahoThreads();
    private final OneSocket socket;
    private final CompletableFuture<String> ended = new CompletableFuture<>();
    private final String topic;
    private final Identity identity;
    private final int keepAliveSeconds;
    private @Nullable MqttAsyncClient mqtt;
    private volatile String leader = "";

    Channel(SpaceUrl url, Identity identity) {
        this.identity = identity;
        socket = new OneSocket(identity);
        topic = Wire.topic(url.space());
        keepAliveSeconds = url.nodes().size() > 1 ? KEEP_ALIVE_SECONDS_WITH_OTHERS : KEEP_ALIVE_SECONDS;
    }

    /** Connects. Frames go to the receiver one at a time, and the node is read no faster than it takes them. */
    void open(String node, UUID session, int seconds, Consumer<byte[]> receiver) throws IOException {
        try {
            mqtt = new MqttAsyncClient("tcp://" + node, session.toString(), new MemoryPersistence(), null, threads);
            mqtt.setCallback(new Callback(receiver));
            IMqttToken token = mqtt.connect(options());
            token.waitForCompletion(TimeUnit.SECONDS.toMillis(seconds));
            if (token.getResponseProperties().getUserProperties().stream()
                    .noneMatch(property -> property.getKey().equals(Wire.NODE_PROPERTY))) {
                throw new IOException("an MQTT server answers there, but it is not a Chalkspace node;"
                        + " name the node's port in --url or $CHALK_URL");
            }
        } catch (MqttException | IllegalArgumentException e) {
            Optional<Distrust> distrust = Distrust.behind(e, identity);
            throw distrust.isPresent() ? distrust.get() : new IOException(describe(e), e);
        }
    }

    /** Completes, with the reason, when the connection is over. */
    CompletableFuture<String> ended() {
        return ended;
    }

    /** Queues requests. If they cannot be sent, the connection ends. */
    void send(Consumer<Requests> requests) {
        try {
            for (byte[] frame : RequestWriter.frames(requests)) {
                requireNonNull(mqtt).publish(topic, frame, 0, false);
            }
        } catch (MqttException e) {
            close(describe(e));
        }
    }

    /** Ends the connection because another node leads. */
    void moveTo(String node) {
        leader = node;
        close("another node leads");
    }

    /** Where the node said to go, if it did. */
    Optional<String> leader() {
        return leader.isEmpty() ? Optional.empty() : Optional.of(leader);
    }

    void close(String reason) {
        ended.complete(reason);
        socket.close();
        threads.shutdownNow();
    }

    private MqttConnectionOptions options() {
        List<UserProperty> properties = new ArrayList<>();
        for (String tag : identity.party().tags()) {
            properties.add(new UserProperty(Wire.TAG_PROPERTY, tag));
        }
        if (identity.isSteward()) {
            properties.add(new UserProperty(Wire.ROLE_PROPERTY, Wire.STEWARD));
        }
        var options = new MqttConnectionOptions();
        options.setUserName(identity.party().name());
        options.setUserProperties(properties);
        options.setSocketFactory(socket);
        options.setConnectionTimeout(CONNECT_SECONDS);
        options.setKeepAliveInterval(keepAliveSeconds);
        return options;
    }

    private static String describe(Throwable failure) {
        if (failure instanceof UnknownHostException) {
            return "unknown host";
        }
        if (failure instanceof MqttException refusal) {
            // Paho drops the node's own words.
            if (refusal.getReasonCode() == MqttReturnCode.RETURN_CODE_SERVER_UNAVAILABLE) {
                return "the node cannot reach a majority of its peers, so the outcome of any write is unknown";
            }
            if (refusal.getReasonCode() == MqttReturnCode.RETURN_CODE_QUOTA_EXCEEDED) {
                return "the node has reached its quota of connections";
            }
        }
        if (failure instanceof EOFException) {
            return CLOSED;
        }
        Throwable cause = failure.getCause();
        return cause != null
                ? describe(cause)
                : String.valueOf(failure.getMessage()).toLowerCase(Locale.ROOT);
    }

    private final class Callback implements MqttCallback {
        private final Consumer<byte[]> receiver;

        Callback(Consumer<byte[]> receiver) {
            this.receiver = receiver;
        }

        @Override
        public void messageArrived(String from, MqttMessage message) {
            try {
                receiver.accept(message.getPayload());
            } catch (RuntimeException | Error e) {
                // Paho would swallow it and deliver the next frame, leaving a gap.
                close(e.toString());
                throw e;
            }
        }

        @Override
        public void disconnected(MqttDisconnectResponse response) {
            close(
                    response.getException() != null
                            ? describe(response.getException())
                            : Objects.requireNonNullElse(response.getReasonString(), "the node ended the connection"));
        }

        @Override
        public void mqttErrorOccurred(MqttException failure) {
            close(describe(failure));
        }

        @Override
        public void deliveryComplete(IMqttToken token) {}

        @Override
        public void connectComplete(boolean reconnect, String node) {}

        @Override
        public void authPacketArrived(int reasonCode, MqttProperties properties) {}
    }
}
