package org.chalkspace.kp;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.Socket;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.chalkspace.protocol.client.OneSocket;
import org.chalkspace.protocol.client.PahoThreads;
import org.chalkspace.testing.Mosquitto;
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

/** The devices' side of a broker: it says what a test tells it to, and hears all that others publish. */
final class Gadgets implements AutoCloseable, MqttCallback {
    private static final long PATIENCE_MILLIS = 30_000;

    record Heard(String topic, String payload, boolean retained) {}

    final List<Heard> heard = new CopyOnWriteArrayList<>();

    private final OneSocket socket = new OneSocket(new Socket());
    private final PahoThreads threads = new PahoThreads();
    private final MqttAsyncClient mqtt;

    Gadgets(Mosquitto broker) {
        try {
            mqtt = new MqttAsyncClient("tcp://127.0.0.1:" + broker.port(), "", new MemoryPersistence(), null, threads);
            mqtt.setCallback(this);
            var options = new MqttConnectionOptions();
            options.setSocketFactory(socket);
            mqtt.connect(options).waitForCompletion(PATIENCE_MILLIS);
            var everything = new MqttSubscription("#", 0);
            everything.setNoLocal(true);
            everything.setRetainAsPublished(true);
            mqtt.subscribe(everything).waitForCompletion(PATIENCE_MILLIS);
        } catch (MqttException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Single quotes stand for double ones. */
    void say(String topic, String payload) {
        publish(topic, payload.replace('\'', '"').getBytes(UTF_8), false);
    }

    void retain(String topic, String payload) {
        publish(topic, payload.replace('\'', '"').getBytes(UTF_8), true);
    }

    void publish(String topic, byte[] payload, boolean retained) {
        try {
            mqtt.publish(topic, payload, 1, retained).waitForCompletion(PATIENCE_MILLIS);
        } catch (MqttException e) {
            throw new IllegalStateException(e);
        }
    }

    /** What others have published there, with single quotes for double ones. */
    List<String> on(String topic) {
        return heard.stream()
                .filter(message -> message.topic().equals(topic))
                .map(message -> message.payload().replace('"', '\''))
                .toList();
    }

    @Override
    public void close() {
        socket.close();
        threads.shutdownNow();
    }

    @Override
    public void messageArrived(String topic, MqttMessage message) {
        heard.add(new Heard(topic, new String(message.getPayload(), UTF_8), message.isRetained()));
    }

    @Override
    public void disconnected(MqttDisconnectResponse response) {}

    @Override
    public void mqttErrorOccurred(MqttException failure) {}

    @Override
    public void deliveryComplete(IMqttToken token) {}

    @Override
    public void connectComplete(boolean reconnect, String address) {}

    @Override
    public void authPacketArrived(int reasonCode, MqttProperties properties) {}
}
