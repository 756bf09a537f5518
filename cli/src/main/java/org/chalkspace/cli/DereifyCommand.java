package org.chalkspace.cli;

import java.io.IOException;
import java.util.concurrent.Callable;
import org.chalkspace.kp.ruleset.ReifiedDocuments;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "dereify",
        description = "Print the rules that facts or triples describe.",
        footer = {"", "Example:", "  chalk reify lights.lp | chalk dereify -"})
final class DereifyCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Mixin
    private RuleFiles files = new RuleFiles();

    DereifyCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        terminal.out().print(ReifiedDocuments.read(files.sources(terminal)));
        return Exit.SUCCESS;
    }
}
