package org.chalkspace.broker;

import static java.util.Objects.requireNonNull;

import io.vertx.core.Future;
import io.vertx.core.Vertx;
import java.io.IOException;
import java.net.InetAddress;
import java.net.URI;
import java.net.UnknownHostException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;
import org.chalkspace.broker.http.Health;
import org.chalkspace.broker.http.HttpFront;
import org.chalkspace.broker.http.Metrics;
import org.chalkspace.broker.http.Routes;
import org.chalkspace.broker.log.DataFolder;
import org.chalkspace.broker.log.Logs;
import org.chalkspace.broker.log.SpaceLog;
import org.chalkspace.broker.mqtt.MqttFront;
import org.chalkspace.broker.secured.Hosts;
import org.chalkspace.broker.secured.Warden;
import org.chalkspace.broker.space.Space;
import org.chalkspace.broker.sparql.Endpoint;
import org.chalkspace.protocol.RefusedException;
import org.chalkspace.protocol.SpaceUrl;
import org.chalkspace.protocol.identity.Credentials;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The parts of a {@link Node}, from their start until they are closed. Ratis cannot open a log twice. */
final class Service implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Service.class);

    /** What has been started, newest first. */
    private final Deque<AutoCloseable> parts = new ArrayDeque<>();

    private final CompletableFuture<String> failure = new CompletableFuture<>();
    private final List<Space> spaces = new ArrayList<>();
    private final String host;
    private final String publicHost;
    private final @Nullable Warden warden;
    private int port;
    private int httpPort;

    Service(NodeOptions options) {
        Credentials credentials = options.credentials();
        warden = credentials == null ? null : new Warden(credentials, options.clock());
        if (warden == null) {
            options.members().requireLoopback();
        }
        host = listeningHost(options.bindAddress());
        publicHost = warden == null ? host : warden.hosts().toReach(host);
    }

    SpaceUrl url(String space) {
        return new SpaceUrl(warden != null, List.of(publicHost + ":" + port), space);
    }

    List<String> spaces() {
        return spaces.stream().map(Space::name).toList();
    }

    int httpPort() {
        return httpPort;
    }

    int port() {
        return port;
    }

    URI httpUrl() {
        return URI.create((warden == null ? "http://" : "https://") + publicHost + ":" + httpPort + "/");
    }

    /** Completes, with the cause, if a log breaks down. To complete it makes {@link #open} give up. */
    CompletableFuture<String> failure() {
        return failure;
    }

    @Override
    public synchronized void close() {
        while (!parts.isEmpty()) {
            try {
                parts.pop().close();
            } catch (Exception e) {
                LOG.warn("a part of the node did not stop cleanly: {}", e.toString());
            }
        }
    }

    /** Returns once it serves. Whether it does or throws, it must be closed. */
    void open(NodeOptions options) throws IOException {
        DataFolder folder = own(DataFolder.open(options.folder()));
        Logs logs = own(
                new Logs(folder, options.members(), options.limits().segmentBytes(), failure, options.credentials()));
        logs.start();
        EventLoop loop = own(new EventLoop());
        Set<String> names = new LinkedHashSet<>(options.spaces());
        names.addAll(folder.spaces());
        for (String name : names.isEmpty() ? Set.of(SpaceUrl.DEFAULT_SPACE) : names) {
            SpaceLog log = logs.open(name, loop, options.clock());
            // On the loop, which hears of the log's entries from the moment that the space follows it.
            spaces.add(CompletableFuture.supplyAsync(
                            () -> new Space(name, log, options.limits(), options.clocks(), System::nanoTime), loop)
                    .join());
        }
        logs.await(CompletableFuture.completedFuture(spaces).thenComposeAsync(Service::startSpaces, loop));
        logs.await(CompletableFuture.runAsync(() -> Warden.guard(spaces, warden), loop));
        listen(loop, options);
        spaces.forEach(space -> space.advertiseHttp(httpUrl().toString()));
        logs.advertise((host.equals(publicHost) ? host : options.members().host()) + ":" + port);
    }

    /** Completes when every space has been served. */
    private static CompletableFuture<Void> startSpaces(List<Space> spaces) {
        List<CompletableFuture<Void>> serving = new ArrayList<>();
        for (Space space : spaces) {
            var served = new CompletableFuture<Void>();
            serving.add(served);
            space.standing().whenServing(() -> served.complete(null));
            space.tick();
        }
        Vertx.currentContext().owner().setPeriodic(Space.TICK.toMillis(), timer -> spaces.forEach(Space::tick));
        return CompletableFuture.allOf(serving.toArray(CompletableFuture<?>[]::new));
    }

    private void listen(EventLoop loop, NodeOptions options) {
        var mqtt = new MqttFront(spaces, options.limits(), loop, warden);
        List<Routes> routes = new ArrayList<>(options.routes());
        routes.add(new Health(() -> Optional.ofNullable(failure.getNow(null)).or(mqtt::trouble)));
        routes.add(new Metrics());
        routes.add(new Endpoint());
        HttpFront http = loop.await(vertx -> {
            var front = new HttpFront(vertx, host, warden, spaces, options.clock(), parts::push);
            routes.forEach(front::mount);
            return Future.succeededFuture(front);
        });
        parts.push(() -> CompletableFuture.runAsync(mqtt::close, loop).join());
        // MQTT first: when a whole node is in the way, its port is the one to name.
        port = bind("MQTT", options.port(), () -> loop.await(vertx -> mqtt.listen(vertx, host, options.port())));
        httpPort = bind(
                "HTTP",
                options.httpPort(),
                () -> loop.await(vertx -> http.listen(options.httpPort())
                        .recover(taken -> options.httpPortRequired() ? Future.failedFuture(taken) : http.listen(0))));
    }

    private int bind(String protocol, int wanted, Supplier<Integer> listen) {
        try {
            return listen.get();
        } catch (CompletionException e) {
            String cause =
                    String.valueOf(requireNonNull(e.getCause()).getMessage()).toLowerCase(Locale.ROOT);
            throw new RefusedException(
                    "cannot listen for " + protocol + " on " + host + ", port " + wanted + ": " + cause, e);
        }
    }

    private <T extends AutoCloseable> T own(T part) {
        parts.push(part);
        return part;
    }

    /** The address as a URL has it. */
    private String listeningHost(String name) {
        try {
            InetAddress address = InetAddress.getByName(name);
            if (warden == null && !address.isLoopbackAddress()) {
                throw new RefusedException(
                        "cannot bind to " + name
                                + ": an open space takes names on trust, so it listens on loopback alone. To secure it, run"
                                + " \"chalk id init --ca ids\" and \"chalk id issue node --ca ids --steward --host HOST\", and serve with --id ids/node");
            }
            return Hosts.inUrl(address);
        } catch (UnknownHostException e) {
            throw new RefusedException("cannot bind to " + name + ": unknown host", e);
        }
    }
}
