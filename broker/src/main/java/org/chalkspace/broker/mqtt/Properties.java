package org.chalkspace.broker.mqtt;

import io.netty.handler.codec.mqtt.MqttProperties;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.chalkspace.protocol.wire.Wire;
import org.jspecify.annotations.Nullable;

/** Reads and writes the MQTT 5 properties that the node uses. */
final class Properties {
    /** Well below MQTT's own limit, for devices with small buffers. */
    private static final int LONGEST_REASON = 500;

    private static final int LARGEST_PACKET = (256 << 20) - 1;

    private Properties() {}

    static Map<String, List<String>> userProperties(@Nullable MqttProperties properties) {
        Map<String, List<String>> values = new HashMap<>();
        if (properties != null) {
            for (MqttProperties.MqttProperty<?> property : properties.getProperties(MqttProperties.USER_PROPERTY)) {
                var pair = (MqttProperties.StringPair) property.value();
                values.computeIfAbsent(pair.key, unused -> new ArrayList<>()).add(pair.value);
            }
        }
        return values;
    }

    /** The largest packet that a client takes, given its CONNECT. */
    static int maxPacketBytes(@Nullable MqttProperties properties) {
        MqttProperties.MqttProperty<?> limit =
                properties == null ? null : properties.getProperty(MqttProperties.MAXIMUM_PACKET_SIZE);
        return limit != null && limit.value() instanceof Integer bytes && bytes > 0
                ? Math.min(bytes, LARGEST_PACKET)
                : LARGEST_PACKET;
    }

    static MqttProperties reason(String reason) {
        var properties = new MqttProperties();
        properties.add(new MqttProperties.StringProperty(
                MqttProperties.REASON_STRING, reason.substring(0, Math.min(reason.length(), LONGEST_REASON))));
        return properties;
    }

    /** What CONNACK says of this server. */
    static MqttProperties capabilities() {
        var properties = new MqttProperties();
        properties.add(new MqttProperties.IntegerProperty(MqttProperties.MAXIMUM_PACKET_SIZE, Wire.MAX_MESSAGE_BYTES));
        properties.add(new MqttProperties.IntegerProperty(MqttProperties.SESSION_EXPIRY_INTERVAL, 0));
        properties.add(new MqttProperties.IntegerProperty(MqttProperties.SHARED_SUBSCRIPTION_AVAILABLE, 0));
        properties.add(new MqttProperties.IntegerProperty(MqttProperties.SUBSCRIPTION_IDENTIFIER_AVAILABLE, 0));
        properties.add(new MqttProperties.UserProperty(Wire.NODE_PROPERTY, Integer.toString(Wire.VERSION)));
        return properties;
    }
}
