package org.chalkspace.simulations.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.chalkspace.protocol.Client;
import org.chalkspace.protocol.Identity;
import org.chalkspace.protocol.SpaceUrl;
import org.chalkspace.protocol.UnreachableException;
import org.chalkspace.simulations.site.Child;
import org.chalkspace.simulations.site.Folders;

/** A {@code chalk serve} with a data folder of its own. Closing it ends all that was started on it. */
final class Rig implements AutoCloseable {
    static final String KP = "kp";
    private static final Duration PATIENCE = Duration.ofMinutes(5);

    private final Setup setup;
    private final String[] nodeOptions;
    private final Path folder;
    private final Deque<Runnable> closers = new ArrayDeque<>();
    private Child node;

    /** Starts the node with these options for its JVM, and does not wait for it. */
    Rig(Setup setup, String... nodeOptions) throws IOException {
        this.setup = setup;
        this.nodeOptions = nodeOptions;
        folder = Files.createTempDirectory(setup.folder(), "rig");
        node = start("node", nodeOptions, List.of("serve", "--port=0", "--http=0"));
    }

    Child node() {
        return node;
    }

    SpaceUrl url() {
        return SpaceUrl.parse(awaitReady(node).split(" ", -1)[1]);
    }

    /** Kills the node without warning, and starts another on its data. */
    void crashAndRestart() throws IOException {
        node.handle().destroyForcibly();
        node.awaitStop();
        node = start("node", nodeOptions, List.of("serve", "--port=0", "--http=0"));
    }

    Client connect(Identity identity) {
        Client client = Client.connect(url(), identity, PATIENCE);
        closers.push(client::close);
        return client;
    }

    Device device() {
        var device = new Device(url(), Device.IDENTITY);
        closers.push(device::close);
        return device;
    }

    /** Puts a building on the board as the device's own, so that the device's readings replace the first ones. */
    Building build(Workload workload, int triples) {
        var building = new Building(workload, triples);
        try (Client client = Client.connect(url(), Device.IDENTITY, PATIENCE)) {
            building.putThrough(client);
        }
        return building;
    }

    /** Starts a {@code chalk kp}, and returns once it has committed its first step. */
    Child startKp(Workload workload, String... javaOptions) throws IOException {
        return startKp(workload.toString(), workload.rules(), List.of(), javaOptions);
    }

    Child startKp(String title, String rules, List<String> options, String... javaOptions) throws IOException {
        Files.writeString(folder.resolve(title + ".lp"), rules);
        List<String> arguments = new ArrayList<>(List.of("kp", title + ".lp", "--name=" + KP, "--url=" + url()));
        arguments.addAll(options);
        Child kp = start(KP, javaOptions, arguments);
        awaitReady(kp);
        return kp;
    }

    private Child start(String name, String[] javaOptions, List<String> arguments) throws IOException {
        var child = new Child(name, setup.launcher(javaOptions), folder, arguments);
        closers.push(() -> {
            child.mute();
            child.askToStop();
            child.awaitStop();
        });
        return child;
    }

    private static String awaitReady(Child child) {
        Object first = CompletableFuture.anyOf(child.ready(), child.ended())
                .completeOnTimeout(
                        new UnreachableException("a process was not ready within " + PATIENCE.toMinutes() + " minutes"),
                        PATIENCE.toSeconds(),
                        TimeUnit.SECONDS)
                .join();
        if (first instanceof RuntimeException reason) {
            throw reason;
        }
        return (String) first;
    }

    @Override
    public void close() throws IOException {
        closers.forEach(Runnable::run);
        Folders.delete(folder);
    }
}
