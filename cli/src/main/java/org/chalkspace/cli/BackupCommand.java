package org.chalkspace.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.chalkspace.broker.Backup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "backup",
        description = "Save a running space, as it is at one version, to a file.",
        footer = {"", "Example:", "  chalk backup home.backup --url mqtt://127.0.0.1:1883/home"})
final class BackupCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Parameters(paramLabel = "FILE", description = "Where to save it.")
    private Path file = Path.of("");

    @Mixin
    private ClientOptions client = new ClientOptions();

    BackupCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        Backup backup = Backup.take(client.url(), client.identity());
        backup.write(file);
        terminal.out()
                .println("saved " + backup.space() + " at version " + backup.version() + ": " + backup.assertions()
                        + " assertions");
        return Exit.SUCCESS;
    }
}
