package org.chalkspace.cli;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The subcommands. Each is made on demand, so that {@code chalk solve} loads nothing that only a node needs. */
final class Commands {
    /** In the order of the help text. */
    static final List<String> NAMES = Stream.of(
                    "sim", "up", "init", "serve", "kp", "put", "del", "set", "get", "watch", "query", "why", "status",
                    "rules", "link", "check", "id", "release", "bridge", "backup", "restore", "solve", "ground",
                    "reify", "dereify", "bench", "stress")
            .filter(name -> Commands.class.getResource(className(name) + ".class") != null)
            .toList();

    private Commands() {}

    static Object create(String name, Terminal terminal) {
        try {
            return Class.forName(Commands.class.getPackageName() + "." + className(name))
                    .getDeclaredConstructor(Terminal.class)
                    .newInstance(terminal);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError(name, e);
        }
    }

    private static String className(String name) {
        return name.substring(0, 1).toUpperCase(Locale.ROOT) + name.substring(1) + "Command";
    }
}
