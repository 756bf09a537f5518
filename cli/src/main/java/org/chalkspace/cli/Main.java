package org.chalkspace.cli;

import java.util.List;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** The entry point of {@code chalk}. */
public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
        // Picocli would otherwise look for Groovy, and load converters that no option needs.
        System.setProperty("picocli.disable.closures", "true");
        System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
        System.exit(run(Terminal.system(), arguments));
    }

    static int run(Terminal terminal, String... arguments) {
        try {
            CommandLine chalk = commandLine(terminal, arguments);
            if (arguments.length == 0) {
                chalk.usage(terminal.err());
                return Exit.REFUSED;
            }
            return chalk.execute(arguments);
        } catch (OutOfMemoryError | StackOverflowError e) {
            return Failures.report(e, terminal.err());
        } finally {
            terminal.out().flush();
            terminal.err().flush();
        }
    }

    private static CommandLine commandLine(Terminal terminal, String[] arguments) {
        CommandSpec root = CommandSpec.create()
                .name("chalk")
                .version("chalk "
                        + Objects.requireNonNullElse(Main.class.getPackage().getImplementationVersion(), "dev"))
                .mixinStandardHelpOptions(true);
        root.usageMessage().description("Share an RDF blackboard over MQTT, and drive it with ASP rules.");
        CommandLine chalk = new CommandLine(root);
        boolean named = arguments.length > 0 && Commands.NAMES.contains(arguments[0]);
        for (String name : named ? List.of(arguments[0]) : Commands.NAMES) {
            CommandLine command = new CommandLine(Commands.create(name, terminal));
            addHelpOption(command);
            chalk.addSubcommand(name, command);
        }
        return chalk.setOut(terminal.out())
                .setErr(terminal.err())
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setParameterExceptionHandler((mistake, ignored) -> reportMistake(mistake, terminal))
                .setExecutionExceptionHandler((failure, command, parsed) -> Failures.report(failure, terminal.err()));
    }

    private static void addHelpOption(CommandLine command) {
        command.getCommandSpec()
                .addOption(CommandLine.Model.OptionSpec.builder("-h", "--help")
                        .usageHelp(true)
                        .description("Show this help.")
                        .build());
        command.getSubcommands().values().forEach(Main::addHelpOption);
    }

    private static int reportMistake(ParameterException mistake, Terminal terminal) {
        terminal.err().println("chalk: " + mistake.getMessage());
        UnmatchedArgumentException.printSuggestions(mistake, terminal.err());
        terminal.err()
                .println("See \"" + mistake.getCommandLine().getCommandSpec().qualifiedName() + " --help\".");
        return Exit.REFUSED;
    }
}
