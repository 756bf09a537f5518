package org.chalkspace.cli;

import java.util.List;
import java.util.concurrent.Callable;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Parameters;

@Command(
        name = "completion",
        description = "Print the script that lets a shell complete commands and options.",
        footer = {"", "Example:", "  chalk completion bash > ~/.local/share/bash-completion/completions/chalk"})
final class CompletionCommand implements Callable<Integer> {
    enum Shell {
        BASH,
        ZSH
    }

    private final Terminal terminal;

    @Parameters(paramLabel = "SHELL", description = "bash or zsh.")
    private Shell shell = Shell.BASH;

    CompletionCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        CommandLine chalk = Main.commandLine(terminal, Edition.installed().commands());
        offerChoicesInLowerCase(chalk.getCommandSpec());
        String script = switch (shell) {
            case BASH -> AutoComplete.bash("chalk", chalk);
            case ZSH -> ZshCompletion.script(chalk.getCommandSpec());
        };
        terminal.out().print(script);
        return Exit.SUCCESS;
    }

    /** Picocli would offer the names of Java's constants. */
    private static void offerChoicesInLowerCase(CommandSpec command) {
        for (OptionSpec option : List.copyOf(command.options())) {
            if (option.type().isEnum()) {
                command.remove(option);
                command.add(option.toBuilder()
                        .completionCandidates(Main.choices(option.type()))
                        .build());
            }
        }
        command.subcommands().values().forEach(below -> offerChoicesInLowerCase(below.getCommandSpec()));
    }
}
