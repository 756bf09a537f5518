package org.chalkspace.broker;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.ratis.util.FileUtils;
import org.chalkspace.protocol.Client;
import org.chalkspace.protocol.Identity;
import org.chalkspace.protocol.SpaceUrl;
import org.chalkspace.protocol.Term;
import org.chalkspace.protocol.Triple;
import org.chalkspace.protocol.UnreachableException;
import org.chalkspace.testing.FreePorts;

/** Real nodes in this process, with short log files so that snapshots come soon, and the clients that a test makes. */
final class TestCluster implements AutoCloseable {
    private final Path folder;
    private final UnaryOperator<NodeOptions> adjust;
    private final Map<String, Integer> raftPorts = new HashMap<>();
    private final Map<String, Node> nodes = new ConcurrentHashMap<>();
    private final List<Client> clients = new ArrayList<>();
    private String peers = "";

    TestCluster(Path folder) {
        this(folder, UnaryOperator.identity());
    }

    TestCluster(Path folder, UnaryOperator<NodeOptions> adjust) {
        this.folder = folder;
        this.adjust = adjust;
        list("n1", "n2", "n3");
    }

    /** Sets the peers of the nodes that start from now on. */
    void list(String... names) {
        peers = Stream.of(names)
                .map(name -> name + "=127.0.0.1:" + raftPorts.computeIfAbsent(name, unused -> FreePorts.next()))
                .collect(joining(","));
    }

    NodeOptions options(String name) {
        return adjust.apply(NodeOptions.inFolder(folder.resolve(name)).withLimit("log-file", "64k"));
    }

    void start(String... names) {
        together(
                name -> nodes.put(
                        name,
                        Node.start(options(name)
                                .withPeers(name, peers)
                                .withPort(nodes.containsKey(name) ? port(name) : FreePorts.next()))),
                names);
    }

    String peers() {
        return peers;
    }

    /** The nodes that have been started, all of which must be up. */
    List<String> leaderFirst() {
        String leader = admin(nodes.keySet().toArray(String[]::new)).status().leader();
        return nodes.keySet().stream()
                .sorted(Comparator.comparing(name -> !name.equals(leader)))
                .toList();
    }

    int port(String name) {
        return nodes.get(name).port();
    }

    int raftPort(String name) {
        return raftPorts.get(name);
    }

    void stop(String... names) {
        together(name -> nodes.get(name).close(), names);
    }

    void wipe(String name) throws IOException {
        stop(name);
        FileUtils.deleteFully(folder.resolve(name));
    }

    SpaceUrl url(String... names) {
        SpaceUrl first = nodes.get(names[0]).url();
        return new SpaceUrl(
                first.secure(),
                Stream.of(names)
                        .map(name -> nodes.get(name).url().nodes().get(0))
                        .toList(),
                first.space());
    }

    Client admin(String... names) {
        return connect(Identity.ADMIN, names);
    }

    /** On a busy machine, nodes can be between leaders at any moment. */
    Client connect(Identity identity, String... names) {
        return connect(identity, url(names));
    }

    Client connect(Identity identity, SpaceUrl url) {
        Client client = Boards.soon()
                .ignoreException(UnreachableException.class)
                .until(() -> Client.connect(url, identity, Duration.ofMinutes(1)), connected -> true);
        clients.add(client);
        return client;
    }

    Triple text(String subject, int length) {
        return new Triple(Boards.ex(subject), Boards.ex("text"), Term.Literal.of("x".repeat(length)));
    }

    @Override
    public void close() {
        clients.forEach(Client::close);
        stop(nodes.keySet().toArray(String[]::new));
    }

    private static void together(Consumer<String> action, String... names) {
        Stream.of(names)
                .map(name -> CompletableFuture.runAsync(() -> action.accept(name), task -> new Thread(task).start()))
                .toList()
                .forEach(CompletableFuture::join);
    }
}
