package org.chalkspace.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.chalkspace.protocol.RefusedException;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.TypeConversionException;
import picocli.CommandLine.UnmatchedArgumentException;

/** The entry point of {@code chalk}. */
public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
        // Picocli would otherwise look for Groovy, and load converters that no option needs.
        System.setProperty("picocli.disable.closures", "true");
        System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
        Results results = new Results(new FileOutputStream(FileDescriptor.out));
        Terminal terminal = Terminal.system(results);
        System.exit(results.settle(run(terminal, arguments), terminal.err()));
    }

    static int run(Terminal terminal, String... arguments) {
        try {
            Edition edition = Edition.installed();
            boolean named = arguments.length > 0 && Commands.NAMES.contains(arguments[0]);
            if (named && edition.lacks(arguments[0])) {
                return Failures.report(new RefusedException(Edition.refusal(arguments[0])), terminal.err());
            }
            CommandLine chalk = commandLine(terminal, named ? List.of(arguments[0]) : edition.commands());
            chalk.getCommandSpec().usageMessage().footer(edition.footer());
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

    static CommandLine commandLine(Terminal terminal, List<String> commands) {
        CommandSpec root = CommandSpec.create()
                .name("chalk")
                .version("chalk "
                        + Objects.requireNonNullElse(Main.class.getPackage().getImplementationVersion(), "dev"))
                .mixinStandardHelpOptions(true);
        root.usageMessage().description("Share an RDF blackboard over MQTT, and drive it with ASP rules.");
        CommandLine chalk = new CommandLine(root);
        for (String name : commands) {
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
                .addOption(OptionSpec.builder("-h", "--help")
                        .usageHelp(true)
                        .description("Show this help.")
                        .build());
        command.getSubcommands().values().forEach(Main::addHelpOption);
    }

    /** Picocli describes a value of the wrong kind by the names of Java's types and constants. */
    private static String inPlainWords(ParameterException mistake) {
        if (mistake.getCause() instanceof TypeConversionException
                && mistake.getArgSpec() instanceof OptionSpec option) {
            String wanted = valuesOf(option.type());
            if (!wanted.isEmpty()) {
                return option.longestName() + " takes " + wanted + ", and not \"" + mistake.getValue() + "\"";
            }
        }
        return String.valueOf(mistake.getMessage());
    }

    private static String valuesOf(Class<?> type) {
        if (type.isEnum()) {
            return "one of " + String.join(", ", choices(type));
        }
        if (List.of(int.class, Integer.class, long.class, Long.class).contains(type)) {
            return "a whole number";
        }
        return List.of(double.class, Double.class).contains(type) ? "a number" : "";
    }

    /** An enum's constants, as users write them. */
    static List<String> choices(Class<?> type) {
        return Stream.of(type.getEnumConstants())
                .map(choice -> choice.toString().toLowerCase(Locale.ROOT))
                .toList();
    }

    private static int reportMistake(ParameterException mistake, Terminal terminal) {
        terminal.err().println("chalk: " + inPlainWords(mistake));
        UnmatchedArgumentException.printSuggestions(mistake, terminal.err());
        terminal.err()
                .println("See \"" + mistake.getCommandLine().getCommandSpec().qualifiedName() + " --help\".");
        return Exit.REFUSED;
    }
}
