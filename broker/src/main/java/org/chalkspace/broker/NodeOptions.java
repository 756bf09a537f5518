package org.chalkspace.broker;

import java.nio.file.Path;
import java.time.InstantSource;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.chalkspace.broker.http.Routes;
import org.chalkspace.broker.log.Members;
import org.chalkspace.broker.space.Clocks;
import org.chalkspace.broker.space.Limits;
import org.chalkspace.protocol.Identity;
import org.chalkspace.protocol.Internal;
import org.chalkspace.protocol.RefusedException;
import org.chalkspace.protocol.SpaceUrl;
import org.chalkspace.protocol.identity.Credentials;
import org.jspecify.annotations.Nullable;

/** How to run a {@link Node}. It is immutable. */
public final class NodeOptions {
    private static final int HIGHEST_PORT = 65_535;

    private final Path folder;
    private List<String> spaces = List.of();
    private @Nullable String bindAddress;
    private Members members = Members.ALONE;
    private int port;
    private int httpPort;
    private boolean httpPortRequired;
    private Clocks clocks = Clocks.SYSTEM;
    private Limits limits = Limits.DEFAULT;
    private @Nullable Identity identity;
    private List<Routes> routes = List.of();

    private NodeOptions(Path folder) {
        this.folder = folder;
    }

    /** A node that keeps its data in this folder, and listens on free ports of the loopback address. */
    public static NodeOptions inFolder(Path folder) {
        return new NodeOptions(folder);
    }

    /** Spaces to serve besides those that the folder has. With neither, the node serves {@code main}. */
    public NodeOptions withSpaces(List<String> names) {
        names.forEach(SpaceUrl::requireSpaceName);
        return changed(options -> options.spaces = List.copyOf(names));
    }

    public NodeOptions withSpaces(String... names) {
        return withSpaces(List.of(names));
    }

    /** The default is this node's host among its peers, and otherwise 127.0.0.1. */
    public NodeOptions withBindAddress(String address) {
        return changed(options -> options.bindAddress = address);
    }

    /** The MQTT port, or 0 for a free one. */
    public NodeOptions withPort(int number) {
        return changed(options -> options.port = requirePort(number));
    }

    /** The HTTP port, or 0 for a free one. */
    public NodeOptions withHttpPort(int number) {
        return withHttpPortIfFree(number).changed(options -> options.httpPortRequired = true);
    }

    /** The HTTP port if it is free, and otherwise any that is. */
    public NodeOptions withHttpPortIfFree(int number) {
        return changed(options -> {
            options.httpPort = requirePort(number);
            options.httpPortRequired = false;
        });
    }

    /** A simulated clock, for commit times and times to live. Leases and turns always run on real time. */
    public NodeOptions withClock(InstantSource source) {
        return withClocks(new Clocks(source, source));
    }

    NodeOptions withClocks(Clocks both) {
        return changed(options -> options.clocks = both);
    }

    /** Secures every space of the node. The identity must be a steward's, from {@link Identity#read}. */
    public NodeOptions withIdentity(Identity steward) {
        if (steward.credentials() == null || !steward.isSteward()) {
            throw new RefusedException(
                    "only a steward's certificate can serve a node: issue " + steward + " one with --steward");
        }
        return changed(options -> options.identity = steward);
    }

    /**
     * Makes it one of several nodes that keep the same spaces.
     *
     * @param peers the Raft address of every node, this one included, as {@code n1=HOST:PORT,n2=HOST:PORT,…}
     */
    public NodeOptions withPeers(String node, String peers) {
        Members parsed = Members.parse(node, peers);
        return changed(options -> options.members = parsed);
    }

    Members members() {
        return members;
    }

    /** Changes a limit, as {@code chalk serve --limit NAME=VALUE} does. */
    public NodeOptions withLimit(String name, String value) {
        return changed(options -> options.limits = limits.with(name, value));
    }

    /** More paths to answer over HTTP. */
    @Internal
    public NodeOptions withRoutes(Routes more) {
        return changed(options ->
                options.routes = Stream.concat(routes.stream(), Stream.of(more)).toList());
    }

    List<Routes> routes() {
        return routes;
    }

    @Nullable
    Credentials credentials() {
        return identity == null ? null : identity.credentials();
    }

    Path folder() {
        return folder;
    }

    List<String> spaces() {
        return spaces;
    }

    String bindAddress() {
        return bindAddress == null ? members.host() : bindAddress;
    }

    int port() {
        return port;
    }

    int httpPort() {
        return httpPort;
    }

    boolean httpPortRequired() {
        return httpPortRequired;
    }

    InstantSource clock() {
        return clocks.timeOfDay();
    }

    Clocks clocks() {
        return clocks;
    }

    Limits limits() {
        return limits;
    }

    private NodeOptions changed(Consumer<NodeOptions> change) {
        var copy = new NodeOptions(folder);
        copy.spaces = spaces;
        copy.bindAddress = bindAddress;
        copy.members = members;
        copy.port = port;
        copy.httpPort = httpPort;
        copy.httpPortRequired = httpPortRequired;
        copy.clocks = clocks;
        copy.limits = limits;
        copy.identity = identity;
        copy.routes = routes;
        change.accept(copy);
        return copy;
    }

    private static int requirePort(int number) {
        if (number < 0 || number > HIGHEST_PORT) {
            throw new RefusedException(number + " is not a port: use 1 to " + HIGHEST_PORT + ", or 0 for a free one");
        }
        return number;
    }
}
