package org.chalkspace.broker.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.handler.codec.TooLongFrameException;
import io.netty.handler.codec.mqtt.MqttProperties;
import io.netty.handler.codec.mqtt.MqttQoS;
import io.netty.handler.codec.mqtt.MqttVersion;
import io.vertx.core.buffer.Buffer;
import io.vertx.mqtt.MqttEndpoint;
import io.vertx.mqtt.MqttTopicSubscription;
import io.vertx.mqtt.MqttWill;
import io.vertx.mqtt.messages.MqttPublishMessage;
import io.vertx.mqtt.messages.MqttSubscribeMessage;
import io.vertx.mqtt.messages.MqttUnsubscribeMessage;
import io.vertx.mqtt.messages.codes.MqttDisconnectReasonCode;
import io.vertx.mqtt.messages.codes.MqttSubAckReasonCode;
import io.vertx.mqtt.messages.codes.MqttUnsubAckReasonCode;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.chalkspace.broker.space.Conversation;
import org.chalkspace.broker.space.Space;
import org.chalkspace.protocol.Identity;
import org.chalkspace.protocol.RefusedException;
import org.chalkspace.protocol.wire.RequestReader;
import org.chalkspace.protocol.wire.Wire;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One MQTT client. Nothing of it outlasts its connection. */
final class Connection implements Outbox.Socket {
    private static final Logger LOG = LoggerFactory.getLogger(Connection.class);
    private static final int PUBLISH_HEADER_BYTES = 8;

    private final MqttFront front;
    private final MqttEndpoint endpoint;
    private final Identity identity;
    private final Outbox outbox;
    private final PlainWrites plainWrites;
    private final Set<String> filters = new HashSet<>();
    private @Nullable Conversation conversation;
    private @Nullable RequestReader requests;
    private String wireTopic = "";
    private boolean willDue;
    private boolean closed;

    Connection(MqttFront front, MqttEndpoint endpoint, Identity identity) {
        this.front = front;
        this.endpoint = endpoint;
        this.identity = identity;
        outbox = new Outbox(this, front.loop(), front.limits().backlogBytes());
        plainWrites = new PlainWrites(front, identity, endpoint.clientIdentifier());
        willDue = endpoint.will() != null && endpoint.will().isWillFlag();
    }

    void accept() {
        endpoint.publishHandler(this::received)
                .publishReleaseHandler(endpoint::publishComplete)
                .subscribeHandler(this::subscribe)
                .unsubscribeHandler(this::unsubscribe)
                .disconnectMessageHandler(message -> {
                    willDue &= message.code() == MqttDisconnectReasonCode.WITH_WILL_MESSAGE;
                    cleanUp();
                })
                .exceptionHandler(this::failed)
                .closeHandler(unused -> cleanUp())
                .accept(false, Properties.capabilities());
    }

    Identity identity() {
        return identity;
    }

    String clientId() {
        return endpoint.clientIdentifier();
    }

    boolean wants(String topic) {
        return filters.stream().anyMatch(filter -> Topics.matches(filter, topic));
    }

    void deliver(String topic, byte[] payload) {
        long bytes = (long) PUBLISH_HEADER_BYTES + topic.getBytes(UTF_8).length + payload.length;
        if (bytes > Properties.maxPacketBytes(endpoint.connectProperties())) {
            outbox.cutOff("a message of " + bytes + " bytes is more than it can take, and none may be skipped");
        } else {
            outbox.publish(topic, payload);
        }
    }

    @Override
    public void publish(String topic, byte[] payload, Runnable sent) {
        if (endpoint.isConnected()) {
            endpoint.publish(topic, Buffer.buffer(payload), MqttQoS.AT_MOST_ONCE, false, false)
                    .onComplete(unused -> sent.run());
        }
    }

    @Override
    public void cutOff(String reason) {
        LOG.warn("cut off {} ({}): {}", clientId(), identity, reason);
        disconnect(MqttDisconnectReasonCode.QUOTA_EXCEEDED, reason);
    }

    void disconnect(MqttDisconnectReasonCode code, String reason) {
        if (endpoint.isConnected() && endpoint.protocolVersion() == MqttVersion.MQTT_5.protocolLevel()) {
            endpoint.disconnect(code, Properties.reason(reason));
        }
        if (endpoint.isConnected()) {
            endpoint.close();
        }
        cleanUp();
    }

    /** It is the node that fails the client, so no will is published. */
    void sendAway(String reason) {
        willDue = false;
        disconnect(MqttDisconnectReasonCode.USE_ANOTHER_SERVER, reason);
    }

    private void received(MqttPublishMessage message) {
        if (closed) {
            return;
        }
        String topic = message.topicName();
        byte[] payload = message.payload().getBytes();
        if (topic.equals(wireTopic) || (wireTopic.isEmpty() && startConversation(topic))) {
            readFrame(payload);
        } else {
            plainWrites.receive(
                    topic,
                    payload,
                    Properties.userProperties(message.properties()),
                    new Acknowledger(this, endpoint, message.qosLevel(), message.messageId()));
        }
    }

    /** Says whether the topic is that of our own clients. */
    private boolean startConversation(String topic) {
        String[] levels = topic.split("/", -1);
        if (levels.length != 3 || !topic.equals(Wire.topic(levels[1]))) {
            return false;
        }
        wireTopic = topic;
        outbox.replyOn(topic);
        Space space = front.space(levels[1]);
        if (space == null) {
            outbox.reply(out -> out.refused(Wire.CONNECTION, "there is no such space; " + front.spacesServed()));
        } else {
            conversation = space.converse(identity, outbox);
            requests = new RequestReader(
                    conversation, space.limits().operations(), space.limits().transactionBytes());
        }
        return true;
    }

    private void readFrame(byte[] frame) {
        try {
            if (requests != null) {
                requests.read(frame);
            }
        } catch (IllegalArgumentException | RefusedException e) {
            disconnect(MqttDisconnectReasonCode.PAYLOAD_FORMAT_INVALID, String.valueOf(e.getMessage()));
        }
    }

    private void subscribe(MqttSubscribeMessage message) {
        List<MqttSubAckReasonCode> codes = new ArrayList<>();
        MqttProperties properties = MqttProperties.NO_PROPERTIES;
        for (MqttTopicSubscription subscription : message.topicSubscriptions()) {
            String filter = subscription.topicName();
            if (filters.size() >= front.limits().subscriptions()) {
                codes.add(MqttSubAckReasonCode.QUOTA_EXCEEDED);
                properties = Properties.reason("a connection is limited to " + filters.size() + " subscriptions");
            } else if (front.serves(filter)) {
                filters.add(filter);
                codes.add(MqttSubAckReasonCode.GRANTED_QOS0);
            } else {
                codes.add(MqttSubAckReasonCode.TOPIC_FILTER_INVALID);
                properties = Properties.reason(
                        "this node publishes only chalk/SPACE/changes and chalk/SPACE/errors/CLIENT_ID; "
                                + front.spacesServed());
            }
        }
        front.filtersChanged(this, !filters.isEmpty());
        endpoint.subscribeAcknowledge(message.messageId(), codes, properties);
    }

    private void unsubscribe(MqttUnsubscribeMessage message) {
        List<MqttUnsubAckReasonCode> codes = new ArrayList<>();
        for (String filter : message.topics()) {
            codes.add(
                    filters.remove(filter)
                            ? MqttUnsubAckReasonCode.SUCCESS
                            : MqttUnsubAckReasonCode.NO_SUBSCRIPTION_EXISTED);
        }
        front.filtersChanged(this, !filters.isEmpty());
        endpoint.unsubscribeAcknowledge(message.messageId(), codes, MqttProperties.NO_PROPERTIES);
    }

    private void failed(Throwable failure) {
        if (failure instanceof TooLongFrameException) {
            String reason = "a message is limited to " + (Wire.MAX_MESSAGE_BYTES >> 20) + " MB";
            front.reportError(null, identity, clientId(), reason);
            disconnect(MqttDisconnectReasonCode.PACKET_TOO_LARGE, reason);
        } else {
            disconnect(MqttDisconnectReasonCode.PROTOCOL_ERROR, String.valueOf(failure.getMessage()));
        }
    }

    private void cleanUp() {
        if (closed) {
            return;
        }
        closed = true;
        outbox.close();
        front.forget(this);
        if (conversation != null && front.isOpen()) {
            conversation.close();
        }
        if (willDue && front.isOpen()) {
            MqttWill will = endpoint.will();
            plainWrites.receive(
                    will.getWillTopic(),
                    Objects.requireNonNullElse(will.getWillMessageBytes(), new byte[0]),
                    Properties.userProperties(will.getWillProperties()),
                    new Acknowledger(this, endpoint, MqttQoS.AT_MOST_ONCE, 0));
        }
    }
}
