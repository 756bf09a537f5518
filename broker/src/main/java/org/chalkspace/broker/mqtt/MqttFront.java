package org.chalkspace.broker.mqtt;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.netty.handler.codec.mqtt.MqttConnectReturnCode;
import io.netty.handler.codec.mqtt.MqttVersion;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.mqtt.MqttEndpoint;
import io.vertx.mqtt.MqttServer;
import io.vertx.mqtt.MqttServerOptions;
import io.vertx.mqtt.messages.codes.MqttDisconnectReasonCode;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.Executor;
import org.chalkspace.broker.secured.Warden;
import org.chalkspace.broker.space.Limits;
import org.chalkspace.broker.space.Space;
import org.chalkspace.protocol.Identity;
import org.chalkspace.protocol.Party;
import org.chalkspace.protocol.RefusedException;
import org.chalkspace.protocol.wire.Wire;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Admits MQTT clients, and routes the plain topics. It is for use on the event loop. */
public final class MqttFront {
    private static final Logger LOG = LoggerFactory.getLogger(MqttFront.class);
    private static final int CONNECT_SECONDS = 30;
    private static final int LONGEST_CLIENT_ID = 1024;

    /** A client's id is its own only among those of its name, so nobody can end another's connection. */
    private record ClientKey(String name, String clientId) {
        static ClientKey of(Connection connection) {
            return new ClientKey(connection.identity().party().name(), connection.clientId());
        }
    }

    private final SortedMap<String, Space> spaces = new TreeMap<>();
    private final Map<String, Set<Connection>> changeReaders = new HashMap<>();
    private final Set<Connection> plainReaders = new LinkedHashSet<>();
    private final Map<ClientKey, Connection> connections = new HashMap<>();
    private final Limits limits;
    private final Executor loop;
    private final Parsing parsing;
    private final @Nullable Warden warden;
    private boolean open = true;

    public MqttFront(List<Space> served, Limits limits, Executor loop, @Nullable Warden warden) {
        this.warden = warden;
        this.limits = limits;
        this.loop = loop;
        parsing = new Parsing(loop, limits.nesting());
        for (Space space : served) {
            String topic = Topics.changes(space.name());
            Set<Connection> readers = new LinkedHashSet<>();
            spaces.put(space.name(), space);
            changeReaders.put(topic, readers);
            space.standing()
                    .whenInterrupted(reason ->
                            List.copyOf(connections.values()).forEach(connection -> connection.sendAway(reason)));
            space.observe((before, change, after) -> {
                if (!readers.isEmpty()) {
                    Patch.of(before, change, after)
                            .ifPresent(patch -> readers.forEach(reader -> reader.deliver(topic, patch)));
                }
            });
        }
    }

    /** Gives the port that it listens on. */
    public Future<Integer> listen(Vertx vertx, String host, int port) {
        MqttServerOptions options = new MqttServerOptions()
                .setHost(host)
                .setPort(port)
                .setMaxMessageSize(Wire.MAX_MESSAGE_BYTES)
                .setMaxClientIdLength(LONGEST_CLIENT_ID)
                .setTimeoutOnConnect(CONNECT_SECONDS);
        if (warden != null) {
            warden.secure(options);
            warden.patrol(vertx, () -> List.copyOf(connections.values()).forEach(this::review));
        }
        return MqttServer.create(vertx, options)
                .endpointHandler(this::admit)
                .exceptionHandler(notMqtt -> {})
                .listen()
                .map(MqttServer::actualPort);
    }

    /** From now on, a connection that ends is the node's doing: no will is published, and no lease moves. */
    public void close() {
        open = false;
        parsing.close();
    }

    /** Why the node takes no clients now, if it does not. */
    public Optional<String> trouble() {
        return spaces.values().stream()
                .flatMap(space -> space.standing().trouble().stream())
                .findFirst();
    }

    private void admit(MqttEndpoint endpoint) {
        Optional<String> trouble = trouble();
        if (trouble.isPresent()) {
            reject(
                    endpoint,
                    MqttConnectReturnCode.CONNECTION_REFUSED_SERVER_UNAVAILABLE_5,
                    MqttConnectReturnCode.CONNECTION_REFUSED_SERVER_UNAVAILABLE,
                    trouble.get());
            return;
        }
        try {
            Identity identity = identify(endpoint);
            if (turnAway(endpoint, identity)) {
                return;
            }
            var connection = new Connection(this, endpoint, identity);
            Connection former = connections.get(ClientKey.of(connection));
            if (former != null) {
                former.disconnect(MqttDisconnectReasonCode.SESSION_TAKEN_OVER, "the client has connected again");
            } else if (connections.size() >= limits.connections()) {
                reject(
                        endpoint,
                        MqttConnectReturnCode.CONNECTION_REFUSED_QUOTA_EXCEEDED,
                        MqttConnectReturnCode.CONNECTION_REFUSED_SERVER_UNAVAILABLE,
                        "the node is limited to " + limits.connections() + " connections");
                return;
            }
            connections.put(ClientKey.of(connection), connection);
            connection.accept();
        } catch (RefusedException e) {
            reject(
                    endpoint,
                    MqttConnectReturnCode.CONNECTION_REFUSED_BAD_USERNAME_OR_PASSWORD,
                    MqttConnectReturnCode.CONNECTION_REFUSED_BAD_USER_NAME_OR_PASSWORD,
                    String.valueOf(e.getMessage()));
        }
    }

    /** Rejects a certificate that is no longer valid. Many clients show only the code, so that tells the cause too. */
    private boolean turnAway(MqttEndpoint endpoint, Identity identity) {
        if (warden == null) {
            return false;
        }
        MqttConnectReturnCode code = warden.isRevoked(identity)
                ? MqttConnectReturnCode.CONNECTION_REFUSED_BANNED
                : MqttConnectReturnCode.CONNECTION_REFUSED_NOT_AUTHORIZED_5;
        Optional<String> objection = warden.objection(identity);
        objection.ifPresent(reason -> {
            LOG.warn("refused a connection: {}", reason);
            reject(endpoint, code, MqttConnectReturnCode.CONNECTION_REFUSED_NOT_AUTHORIZED, reason);
        });
        return objection.isPresent();
    }

    private void review(Connection connection) {
        requireNonNull(warden).objection(connection.identity()).ifPresent(reason -> {
            LOG.warn("ended a connection: {}", reason);
            connection.disconnect(MqttDisconnectReasonCode.NOT_AUTHORIZED, reason);
        });
    }

    private static void reject(
            MqttEndpoint endpoint, MqttConnectReturnCode code, MqttConnectReturnCode olderCode, String reason) {
        boolean five = endpoint.protocolVersion() == MqttVersion.MQTT_5.protocolLevel();
        endpoint.reject(five ? code : olderCode, Properties.reason(reason));
    }

    /** An open space takes a client at its word, and a secured one goes by its certificate alone. */
    private Identity identify(MqttEndpoint endpoint) {
        if (endpoint.clientIdentifier().length() > LONGEST_CLIENT_ID) {
            throw new RefusedException("a client id is limited to " + LONGEST_CLIENT_ID + " characters");
        }
        if (warden != null) {
            return Warden.identify(endpoint.sslSession());
        }
        Map<String, List<String>> claims = Properties.userProperties(endpoint.connectProperties());
        String admin = Identity.ADMIN.party().name();
        String given = endpoint.auth() == null ? null : endpoint.auth().getUsername();
        String name = given == null || given.isEmpty() ? admin : given;
        var party = new Party(name, new HashSet<>(claims.getOrDefault(Wire.TAG_PROPERTY, List.of())));
        return name.equals(admin)
                        || claims.getOrDefault(Wire.ROLE_PROPERTY, List.of()).contains(Wire.STEWARD)
                ? Identity.steward(party)
                : Identity.member(party);
    }

    /** Tells the writer's own name and stewards why a message failed: in its space, or in all if it named none. */
    void reportError(@Nullable Space space, Identity writer, String clientId, String reason) {
        for (Space each : space == null ? spaces.values() : List.of(space)) {
            String topic = Topics.errors(each.name(), clientId);
            for (Connection reader : plainReaders) {
                Identity identity = reader.identity();
                if ((identity.isSteward()
                                || identity.party().name().equals(writer.party().name()))
                        && reader.wants(topic)) {
                    reader.deliver(topic, reason.getBytes(UTF_8));
                }
            }
        }
    }

    boolean serves(String filter) {
        return spaces.keySet().stream()
                .anyMatch(
                        space -> Topics.matches(filter, Topics.changes(space)) || Topics.reachesErrors(filter, space));
    }

    void filtersChanged(Connection connection, boolean hasAny) {
        include(plainReaders, connection, hasAny);
        changeReaders.forEach((topic, readers) -> include(readers, connection, hasAny && connection.wants(topic)));
    }

    private static void include(Set<Connection> set, Connection connection, boolean included) {
        if (included) {
            set.add(connection);
        } else {
            set.remove(connection);
        }
    }

    void forget(Connection connection) {
        filtersChanged(connection, false);
        connections.remove(ClientKey.of(connection), connection);
    }

    @Nullable
    Space space(String name) {
        return spaces.get(name);
    }

    String spacesServed() {
        return "the spaces here are: " + String.join(", ", spaces.keySet());
    }

    boolean isOpen() {
        return open;
    }

    Limits limits() {
        return limits;
    }

    Executor loop() {
        return loop;
    }

    Parsing parsing() {
        return parsing;
    }
}
