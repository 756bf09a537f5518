package org.chalkspace.broker.mqtt;

import io.netty.handler.codec.mqtt.MqttProperties;
import io.netty.handler.codec.mqtt.MqttQoS;
import io.vertx.mqtt.MqttEndpoint;
import io.vertx.mqtt.messages.codes.MqttDisconnectReasonCode;
import io.vertx.mqtt.messages.codes.MqttPubAckReasonCode;
import io.vertx.mqtt.messages.codes.MqttPubRecReasonCode;

/**
 * Answers one plain message as its quality of service asks. MQTT 3.1.1 has no way to say no, and its clients would send
 * an unanswered message for ever, so there a refused message is acknowledged too.
 */
record Acknowledger(Connection connection, MqttEndpoint endpoint, MqttQoS qos, int id)
        implements PlainWrites.Acknowledgement {

    @Override
    public void committed() {
        send(MqttPubAckReasonCode.SUCCESS, MqttProperties.NO_PROPERTIES);
    }

    @Override
    public void refused(PlainWrites.Refusal kind, String reason) {
        send(
                switch (kind) {
                    case TOPIC -> MqttPubAckReasonCode.TOPIC_NAME_INVALID;
                    case PAYLOAD -> MqttPubAckReasonCode.PAYLOAD_FORMAT_INVALID;
                    case LIMIT -> MqttPubAckReasonCode.QUOTA_EXCEEDED;
                },
                Properties.reason(reason));
    }

    @Override
    public void unknown(String reason) {
        connection.disconnect(MqttDisconnectReasonCode.SERVER_BUSY, reason);
    }

    private void send(MqttPubAckReasonCode code, MqttProperties properties) {
        if (!endpoint.isConnected()) {
            return;
        }
        if (qos == MqttQoS.AT_LEAST_ONCE) {
            endpoint.publishAcknowledge(id, code, properties);
        } else if (qos == MqttQoS.EXACTLY_ONCE) {
            endpoint.publishReceived(id, MqttPubRecReasonCode.valueOf(code.value()), properties);
        }
    }
}
