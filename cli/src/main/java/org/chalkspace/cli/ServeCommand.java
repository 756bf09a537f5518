package org.chalkspace.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.stream.Collectors;
import org.chalkspace.broker.Node;
import org.chalkspace.broker.NodeOptions;
import org.chalkspace.console.Console;
import org.chalkspace.protocol.Identity;
import org.chalkspace.protocol.RefusedException;
import org.chalkspace.protocol.UnreachableException;
import org.chalkspace.protocol.rdf.RdfReader;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "serve",
        description = "Run a node: serve spaces over MQTT, and keep them on disk.",
        footer = {"", "Example:", "  chalk serve --data ~/chalk --space home --space car"})
final class ServeCommand implements Callable<Integer> {
    private static final int USUAL_HTTP_PORT = 8080;

    private final Terminal terminal;

    @Option(names = "--data", paramLabel = "DIR", description = "The data folder (default: ${DEFAULT-VALUE}).")
    private Path data = Path.of("chalk-data");

    @Option(
            names = "--port",
            paramLabel = "PORT",
            description = "The MQTT port, or 0 for a free one (default: ${DEFAULT-VALUE}).")
    private int port = 1883;

    @Option(
            names = "--http",
            paramLabel = "PORT",
            description = "The HTTP port, or 0 for a free one (default: 8080 if it is free).")
    private @Nullable Integer httpPort;

    @Option(
            names = "--space",
            paramLabel = "NAME",
            description = "A space to serve besides those in the folder (default: main). May be repeated.")
    private List<String> spaces = new ArrayList<>();

    @Option(
            names = "--bind",
            paramLabel = "ADDRESS",
            description = "The address to listen on (default: 127.0.0.1, or this node's host in --peers).")
    private @Nullable String bind;

    @Option(names = "--node", paramLabel = "NAME", description = "This node's name in --peers.")
    private @Nullable String name;

    @Option(
            names = "--peers",
            paramLabel = "NAME=HOST:PORT,...",
            description = "The Raft address of every node that keeps these spaces, this one included.")
    private @Nullable String peers;

    @Option(
            names = "--id",
            paramLabel = "DIR/NAME",
            description = "Secure the spaces with this steward's certificate; see \"chalk id\".")
    private @Nullable Path id;

    @Option(
            names = "--limit",
            paramLabel = "NAME=VALUE",
            description =
                    "Change a limit, such as message=1m, connections=500, rate=100 or storage=50m. May be repeated.")
    private Map<String, String> limits = new LinkedHashMap<>();

    ServeCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        NodeOptions options = options();
        try (Shutdown shutdown = Shutdown.onSignal()) {
            CompletableFuture<Node> starting = start(options, shutdown);
            try {
                shutdown.await();
            } finally {
                // One that still waits for its peers has no clients, and its log is safe at any moment.
                if (peers == null || starting.isDone()) {
                    starting.thenAccept(Node::close)
                            .exceptionally(neverStarted -> null)
                            .join();
                }
            }
        }
        return Exit.SUCCESS;
    }

    /** On a thread of its own, since the wait for a majority must not keep a signal from ending the command. */
    private CompletableFuture<Node> start(NodeOptions options, Shutdown shutdown) {
        if (peers != null) {
            terminal.err().println("waiting for a majority of " + peers);
            terminal.err().flush();
        }
        CompletableFuture<Node> starting = CompletableFuture.supplyAsync(
                () -> Node.start(options), task -> new Thread(task, "chalk-start").start());
        var unused = starting.thenAccept(node -> announce(node, shutdown)).exceptionally(failure -> {
            shutdown.fail(
                    failure.getCause() instanceof RuntimeException cause ? cause : new CompletionException(failure));
            return null;
        });
        return starting;
    }

    private void announce(Node node, Shutdown shutdown) {
        node.failure().thenAccept(cause -> shutdown.fail(new UnreachableException("the node has stopped: " + cause)));
        String urls =
                node.spaces().stream().map(space -> node.url(space).toString()).collect(Collectors.joining(" "));
        terminal.out().println("ready " + urls + " " + node.httpUrl());
        terminal.out().flush();
        RdfReader.warmUp();
    }

    private NodeOptions options() {
        NodeOptions options =
                NodeOptions.inFolder(data).withSpaces(spaces).withPort(port).withRoutes(new Console());
        if (ProcessClock.isSimulated()) {
            options = options.withClock(ProcessClock.get());
        }
        for (Map.Entry<String, String> limit : limits.entrySet()) {
            options = options.withLimit(limit.getKey(), limit.getValue());
        }
        if (bind != null) {
            options = options.withBindAddress(bind);
        }
        if (name != null && peers != null) {
            options = options.withPeers(name, peers);
        } else if (name != null || peers != null) {
            throw new RefusedException(
                    "--node and --peers go together, as in --node n1 --peers n1=HOST:PORT,n2=HOST:PORT,n3=HOST:PORT");
        }
        if (id != null) {
            options = options.withIdentity(Identity.read(id));
        }
        if (httpPort != null) {
            return options.withHttpPort(httpPort);
        }
        return port == 0 ? options : options.withHttpPortIfFree(USUAL_HTTP_PORT);
    }
}
