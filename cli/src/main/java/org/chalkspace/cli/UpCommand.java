package org.chalkspace.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.chalkspace.simulations.site.Description;
import org.chalkspace.simulations.site.Site;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "up",
        description = "Run a node, and the KPs and bridges that a folder describes, until stopped.",
        footer = {"", "Example:", "  chalk up simulations/car"})
final class UpCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Parameters(paramLabel = "DIR", description = "Each .lp file is a KP, unless a site.conf says otherwise.")
    private Path folder = Path.of(".");

    @Option(names = "--data", paramLabel = "DIR", description = "The data folder (default: chalk-data in the folder).")
    private @Nullable Path data;

    @Option(
            names = "--port",
            paramLabel = "PORT",
            description = "The MQTT port, or 0 for a free one (default: site.conf's, else 1883).")
    private @Nullable Integer port;

    @Option(
            names = "--http",
            paramLabel = "PORT",
            description = "The HTTP port, or 0 for a free one (default: site.conf's, else 8080 if it is free).")
    private @Nullable Integer httpPort;

    @Mixin
    private SiteOptions options = new SiteOptions();

    UpCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        Description description = Description.of(folder).withBoard(options.board());
        try (Shutdown shutdown = Shutdown.onSignal();
                Site site = new Site(description, Children.launcher(terminal))) {
            String addresses = site.startNode(
                    data == null ? folder.resolve("chalk-data") : data,
                    port == null ? description.ports().mqtt() : port,
                    httpPort == null ? description.ports().http() : httpPort);
            site.startKps();
            site.startBridges();
            var unused = site.failure().thenAccept(shutdown::fail);
            terminal.out().println("ready " + addresses);
            terminal.out().flush();
            shutdown.await();
        }
        return Exit.SUCCESS;
    }
}
