package org.chalkspace.cli;

import java.net.URI;
import java.util.concurrent.Callable;
import org.chalkspace.console.SignInLink;
import org.chalkspace.protocol.Client;
import org.chalkspace.protocol.UnreachableException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "console",
        description = "Print a link that opens the console in a browser, signed in as the caller.",
        footer = {"", "Example:", "  chalk console --id ids/alice"})
final class ConsoleCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Option(
            names = "--http",
            paramLabel = "URL",
            description = "Where the node answers HTTP (default: where the space's leader says it does).")
    private @Nullable URI http;

    @Mixin
    private ClientOptions client = new ClientOptions();

    ConsoleCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws InterruptedException {
        URI node = http == null ? advertised() : http;
        terminal.out().println(SignInLink.request(node, client.url().space(), client.identity()));
        terminal.err().println("chalk: the link works once, within " + SignInLink.LIFETIME.toMinutes() + " minutes");
        return Exit.SUCCESS;
    }

    private URI advertised() {
        try (Client space = client.connect()) {
            String url = space.status().httpUrl();
            if (url.isEmpty()) {
                throw new UnreachableException("the node is still starting");
            }
            return URI.create(url);
        }
    }
}
