package org.chalkspace.cli;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** Writes a completion function for zsh. Picocli writes only bash's, which zsh can neither autoload nor annotate. */
final class ZshCompletion {
    private ZshCompletion() {}

    /** The script works both as a file {@code _chalk} on the {@code fpath} and when it is sourced. */
    static String script(CommandSpec root) {
        return "#compdef chalk\n\n" + functions(root)
                + "if [[ $funcstack[1] == _chalk ]]; then _chalk \"$@\"; else compdef _chalk chalk; fi\n";
    }

    private static String functions(CommandSpec command) {
        List<CommandSpec> below = command.subcommands().values().stream()
                .map(CommandLine::getCommandSpec)
                .toList();
        List<String> arguments = new ArrayList<>();
        for (OptionSpec option : command.options()) {
            for (String name : option.hidden() ? new String[0] : option.names()) {
                arguments.add(option(name, option));
            }
        }
        if (below.isEmpty()) {
            command.positionalParameters().forEach(parameter -> arguments.add(parameter(parameter)));
        } else {
            arguments.addAll(List.of("1: :->command", "*:: :->rest"));
        }
        String name = "_" + command.qualifiedName("_");
        return name + "() {\n  local context state state_descr line\n  local -A opt_args\n  _arguments -S"
                + arguments.stream().map(text -> " \\\n    " + quoted(text)).collect(joining())
                + (below.isEmpty() ? "\n" : " && return\n" + dispatch(name, below))
                + "}\n\n"
                + below.stream().map(ZshCompletion::functions).collect(joining());
    }

    private static String dispatch(String function, List<CommandSpec> below) {
        String commands = below.stream()
                .map(command -> "\n    "
                        + quoted(command.name() + ":"
                                + firstSentence(command.usageMessage().description())))
                .collect(joining());
        return """
                  local -a commands=(%1$s)
                  case $state in
                    command) _describe command commands ;;
                    rest) (( $+functions[%2$s_$words[1]] )) && %2$s_$words[1] ;;
                  esac
                """.formatted(commands, function);
    }

    private static String option(String name, OptionSpec option) {
        boolean takesValue = option.arity().max() > 0;
        return (option.isMultiValue() ? "*" : "")
                + name
                + (!takesValue ? "" : name.startsWith("--") ? "=" : "+")
                + "[" + escaped(firstSentence(option.description())) + "]"
                + (takesValue ? value(option) : "");
    }

    private static String parameter(PositionalParamSpec parameter) {
        return (parameter.isMultiValue() ? "*" : "") + value(parameter);
    }

    private static String value(ArgSpec argument) {
        Class<?> type = argument.auxiliaryTypes()[0];
        // Free text. Without the guard, a hint for it would keep an option's name from being completed.
        String action = argument.isPositional() ? " _guard '^-*' " + quoted(escaped(argument.paramLabel())) : " ";
        if (type.isEnum()) {
            action = "(" + String.join(" ", Main.choices(type)) + ")";
        } else if (type == Path.class || argument.paramLabel().contains("FILE")) {
            action = "_files";
        }
        return ":" + escaped(argument.paramLabel()) + ":" + action;
    }

    private static String firstSentence(String[] description) {
        return String.join(" ", description).replaceFirst("\\.( .*)?$", "");
    }

    private static String escaped(String text) {
        return text.replaceAll("[\\[\\]:\\\\$`]", "\\\\$0");
    }

    private static String quoted(String text) {
        return "'" + text.replace("'", "'\\''") + "'";
    }
}
