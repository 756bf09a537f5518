package org.chalkspace.cli;

import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.chalkspace.protocol.Client;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "watch",
        description = {
            "Print the triples that match a pattern, and then each one that comes (+) or goes (-).",
            "With a SELECT query or its file in place of the pattern, do the same with its rows."
        },
        footer = {
            "",
            "Examples:",
            "  chalk watch _ alloc:commits _",
            "  chalk watch 'SELECT ?room { ?room prop:temp ?t FILTER(?t > 25) }'"
        })
final class WatchCommand implements Callable<Integer> {
    enum Format {
        SHORT,
        NT,
        JSON
    }

    private final Terminal terminal;

    @Mixin
    private PatternArguments arguments = new PatternArguments();

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            description =
                    "short (the default on a terminal), nt (the default elsewhere), or json with a line for each change.")
    private Format format = onTerminal() ? Format.SHORT : Format.NT;

    @Option(names = "--unseal", description = QueryCommand.UNSEAL)
    private boolean unseal;

    @Mixin
    private ClientOptions client = new ClientOptions();

    WatchCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        Optional<String> source = arguments.sole().filter(SparqlText::isMeant);
        if (source.isPresent()) {
            Edition.requireFull("watch SELECT");
        }
        String query = source.isEmpty() ? null : SparqlText.read(source.get(), terminal);
        try (Shutdown shutdown = Shutdown.onSignal();
                Client space = query == null || unseal ? client.connect() : client.connectPlainly()) {
            if (query == null) {
                new TriplePrinter(terminal, format, space, shutdown).follow(arguments);
            } else {
                new RowPrinter(query, terminal, format, space, shutdown).follow();
            }
            shutdown.await();
        }
        return Exit.SUCCESS;
    }

    /** Java 22 to 24 have a console even in a pipe, so there the answer is no. */
    @SuppressWarnings("SystemConsoleNull")
    private static boolean onTerminal() {
        int java = Runtime.version().feature();
        return (java < 22 || java > 24) && System.console() != null;
    }
}
