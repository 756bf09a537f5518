package org.chalkspace.cli;

import java.util.concurrent.Callable;
import org.chalkspace.protocol.Client;
import org.chalkspace.protocol.Prefixes;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "get",
        description = "Print the triples that match a pattern.",
        footer = {"", "Example:", "  chalk get _ a alloc:Activity"})
final class GetCommand implements Callable<Integer> {
    enum Format {
        TABLE,
        NT,
        TTL,
        JSON
    }

    private final Terminal terminal;

    @Mixin
    private PatternArguments arguments = new PatternArguments();

    @Option(names = "--format", paramLabel = "FORMAT", description = "table (the default), nt, ttl or json.")
    private Format format = Format.TABLE;

    @Mixin
    private ClientOptions client = new ClientOptions();

    GetCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        Listing listing;
        try (Client space = client.connect()) {
            Prefixes prefixes = space.prefixes();
            listing = new Listing(space.read(arguments.pattern(prefixes)), prefixes);
        }
        switch (format) {
            case TABLE -> listing.table(terminal.out());
            case NT -> listing.nTriples(terminal.out());
            case TTL -> listing.turtle(terminal.out());
            case JSON -> listing.json(terminal.out());
        }
        return Exit.SUCCESS;
    }
}
