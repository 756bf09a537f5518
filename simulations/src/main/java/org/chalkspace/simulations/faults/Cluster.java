package org.chalkspace.simulations.faults;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.chalkspace.protocol.SpaceUrl;
import org.chalkspace.simulations.site.Launcher;
import org.jspecify.annotations.Nullable;

/** Three node processes on loopback, and two processes of one KP, one of which stands by. */
final class Cluster implements AutoCloseable {
    static final int NODES = 3;
    static final int KPS = 2;

    /** Below the ports that the system hands out, so that none is taken while its node is down. */
    private static final int LOWEST_PORT = 12_000;

    private static final int HIGHEST_PORT = 32_000;

    private static final String RULES = """
            #prefix f: <%s>.
            tickets(N) :- N = #count { Writer, Number : "f:ticket"(Writer, Number) }, N > 0.
            total(Total) :- "f:total"("f:kp", Total).
            total(0) :- not "f:total"("f:kp", _).
            d(Writer, "f:ticket", Number) :- "f:ticket"(Writer, Number).
            d("f:kp", "f:total", Total) :- total(Total), tickets(_).
            i("f:kp", "f:total", Total + N) :- total(Total), tickets(N).
            """.formatted(Fact.NAMESPACE);

    private final Path folder;
    private final List<Integer> ports = freePorts(2 * NODES);
    private final List<Victim> nodes = new ArrayList<>();
    private final List<Victim> kps = new ArrayList<>();
    private final Thread hook = new Thread(this::killAll, "chalk-faults-end");

    Cluster(Launcher launcher, Path folder, @Nullable Network network) throws IOException {
        this.folder = folder;
        String peers = IntStream.range(0, NODES)
                .mapToObj(node -> name(node) + "=127.0.0.1:" + raftPort(node))
                .collect(joining(","));
        for (int node = 0; node < NODES; node++) {
            List<String> command = new ArrayList<>(network == null ? List.of() : network.prefix(node));
            command.addAll(launcher.command());
            command.addAll(List.of("serve", "--data", data(node).toString(), "--node", name(node), "--peers", peers));
            command.addAll(List.of("--port", String.valueOf(mqttPort(node)), "--http", "0"));
            // Small, so that snapshots are taken and installed all through a run.
            command.addAll(List.of("--limit", "log-file=64k"));
            nodes.add(new Victim(name(node), command, folder));
        }
        Path rules = Files.writeString(folder.resolve("count.lp"), RULES);
        for (int kp = 0; kp < KPS; kp++) {
            List<String> command = new ArrayList<>(launcher.command());
            command.addAll(List.of("kp", rules.toString(), "--name", "counter", "--lease", "1"));
            command.addAll(List.of("--url", url(kp).toString()));
            kps.add(new Victim("kp" + (kp + 1), command, folder));
        }
        // A paused process would not notice that this one has ended.
        Runtime.getRuntime().addShutdownHook(hook);
    }

    static String name(int node) {
        return "n" + (node + 1);
    }

    static void start(List<Victim> victims) throws IOException, InterruptedException {
        for (Victim victim : victims) {
            victim.start();
        }
        for (Victim victim : victims) {
            victim.awaitReady();
        }
    }

    List<Victim> nodes() {
        return nodes;
    }

    List<Victim> kps() {
        return kps;
    }

    /** All the nodes, starting with this one. */
    SpaceUrl url(int first) {
        return urlOf(IntStream.range(first, first + NODES).map(node -> node % NODES));
    }

    SpaceUrl urlOfOnly(int node) {
        return urlOf(IntStream.of(node));
    }

    int mqttPort(int node) {
        return ports.get(node);
    }

    int raftPort(int node) {
        return ports.get(NODES + node);
    }

    void wipe(int node) throws IOException {
        try (Stream<Path> files = Files.walk(data(node))) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        }
    }

    void requireAlive() {
        nodes.forEach(Victim::requireAlive);
        kps.forEach(Victim::requireAlive);
    }

    @Override
    public void close() {
        killAll();
        Runtime.getRuntime().removeShutdownHook(hook);
    }

    private void killAll() {
        kps.forEach(Victim::close);
        nodes.forEach(Victim::close);
    }

    private Path data(int node) {
        return folder.resolve(name(node));
    }

    private SpaceUrl urlOf(IntStream chosen) {
        return new SpaceUrl(
                false, chosen.mapToObj(node -> "127.0.0.1:" + mqttPort(node)).toList(), SpaceUrl.DEFAULT_SPACE);
    }

    private static List<Integer> freePorts(int count) {
        return ThreadLocalRandom.current()
                .ints(HIGHEST_PORT - LOWEST_PORT, LOWEST_PORT, HIGHEST_PORT)
                .distinct()
                .filter(Cluster::isFree)
                .limit(count)
                .boxed()
                .toList();
    }

    private static boolean isFree(int port) {
        try (var probe = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
            return probe.isBound();
        } catch (IOException taken) {
            return false;
        }
    }
}
