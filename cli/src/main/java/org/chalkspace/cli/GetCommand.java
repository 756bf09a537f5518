package org.chalkspace.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.Callable;
import org.chalkspace.protocol.Client;
import org.chalkspace.protocol.Envelopes;
import org.chalkspace.protocol.Prefixes;
import org.chalkspace.protocol.RefusedException;
import org.chalkspace.protocol.Snapshot;
import org.chalkspace.protocol.secured.Omissions;
import org.jspecify.annotations.Nullable;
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

    @Option(
            names = "--envelopes",
            paramLabel = "DIR",
            description = "Also save every envelope on the board here, as a DER file.")
    private @Nullable Path envelopes;

    @Mixin
    private ClientOptions client = new ClientOptions();

    GetCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        Listing listing;
        try (Client space = client.connect()) {
            Prefixes prefixes = space.prefixes();
            Snapshot snapshot = space.read(arguments.pattern(prefixes));
            listing = new Listing(snapshot, prefixes);
            new Omissions(line -> terminal.err().println("chalk: " + line)).update(snapshot.omissions());
            if (envelopes != null) {
                saveEnvelopes(space, envelopes);
            }
        }
        switch (format) {
            case TABLE -> listing.table(terminal.out());
            case NT -> listing.nTriples(terminal.out());
            case TTL -> listing.turtle(terminal.out());
            case JSON -> listing.json(terminal.out());
        }
        return Exit.SUCCESS;
    }

    private static void saveEnvelopes(Client space, Path folder) throws IOException {
        if (Files.exists(folder) && !Files.isDirectory(folder)) {
            throw new RefusedException(folder + " is not a folder");
        }
        Files.createDirectories(folder);
        if (space.url().secure()) {
            for (Map.Entry<String, byte[]> envelope :
                    Envelopes.of(space).export().entrySet()) {
                Files.write(folder.resolve(envelope.getKey() + ".der"), envelope.getValue());
            }
        }
    }
}
