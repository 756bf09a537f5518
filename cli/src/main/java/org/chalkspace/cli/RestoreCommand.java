package org.chalkspace.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.chalkspace.broker.Backup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "restore",
        description = "Put the space of a backup into a data folder, ready to be served.",
        footer = {"", "Example:", "  chalk restore home.backup --data ~/chalk"})
final class RestoreCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Parameters(paramLabel = "FILE", description = "What \"chalk backup\" saved.")
    private Path file = Path.of("");

    @Option(names = "--data", paramLabel = "DIR", required = true, description = "A data folder that lacks this space.")
    private Path data = Path.of("");

    RestoreCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        Backup backup = Backup.read(file);
        long version = backup.restore(data);
        terminal.out()
                .println("restored " + backup.space() + " as of version " + backup.version() + ": "
                        + backup.assertions() + " assertions, now at version " + version);
        return Exit.SUCCESS;
    }
}
