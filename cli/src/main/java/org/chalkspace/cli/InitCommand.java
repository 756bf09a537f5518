package org.chalkspace.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.chalkspace.simulations.site.Starter;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "init",
        description = "Write a starter folder for \"chalk up\". It never overwrites a file.",
        footer = {"", "Example:", "  chalk init home --broker mqtt://localhost", "  chalk up home"})
final class InitCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Parameters(paramLabel = "DIR", description = "The folder. It is made if it is missing.")
    private Path folder = Path.of(".");

    @Option(
            names = "--broker",
            paramLabel = "URL",
            description = "Also bridge the Zigbee2MQTT devices of this broker, and keep off its usual ports.")
    private @Nullable String broker;

    InitCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        Starter.write(folder, broker).forEach(file -> terminal.out().println("wrote " + file));
        String word = asShellWord(folder.toString());
        terminal.err().println("Test the rules with: chalk sim " + word);
        terminal.err().println("Run them with:       chalk up " + word);
        return Exit.SUCCESS;
    }

    private static String asShellWord(String text) {
        return text.matches("[\\w./+-]+") ? text : "'" + text.replace("'", "'\\''") + "'";
    }
}
