package org.chalkspace.cli;

import java.util.concurrent.Callable;
import org.chalkspace.protocol.Client;
import org.chalkspace.protocol.Envelopes;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "release",
        description = "Hand someone your shares of the threshold envelopes that are on the board now.",
        footer = {"", "Example:", "  chalk release --to alice --id ids/bob"})
final class ReleaseCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Option(names = "--to", required = true, paramLabel = "NAME", description = "Who gets them.")
    private String recipient = "";

    @Mixin
    private ClientOptions client = new ClientOptions();

    ReleaseCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        try (Client space = client.connect()) {
            int count = Envelopes.of(space).release(recipient);
            terminal.out().println("released " + count + (count == 1 ? " share to " : " shares to ") + recipient);
        }
        return Exit.SUCCESS;
    }
}
