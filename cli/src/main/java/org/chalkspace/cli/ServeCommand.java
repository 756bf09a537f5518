package org.chalkspace.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.chalkspace.broker.Node;
import org.chalkspace.broker.NodeOptions;
import org.chalkspace.protocol.Identity;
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
            description = "The address to listen on (default: ${DEFAULT-VALUE}).")
    private String bind = "127.0.0.1";

    @Option(
            names = "--id",
            paramLabel = "DIR/NAME",
            description = "Secure the spaces with this steward's certificate; see \"chalk id\".")
    private @Nullable Path id;

    ServeCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        try (Shutdown shutdown = Shutdown.onSignal();
                Node node = Node.start(options())) {
            node.failure()
                    .thenAccept(cause -> shutdown.fail(new UnreachableException("the node has stopped: " + cause)));
            String urls = node.spaces().stream()
                    .map(space -> node.url(space).toString())
                    .collect(Collectors.joining(" "));
            terminal.out().println("ready " + urls + " " + node.httpUrl());
            terminal.out().flush();
            RdfReader.warmUp();
            shutdown.await();
        }
        return Exit.SUCCESS;
    }

    private NodeOptions options() {
        NodeOptions options = NodeOptions.inFolder(data)
                .withSpaces(spaces)
                .withBindAddress(bind)
                .withPort(port);
        if (id != null) {
            options = options.withIdentity(Identity.read(id));
        }
        if (httpPort != null) {
            return options.withHttpPort(httpPort);
        }
        return port == 0 ? options : options.withHttpPortIfFree(USUAL_HTTP_PORT);
    }
}
