package org.chalkspace.cli;

import java.util.List;

/** The subcommands. Each is made on demand, so that {@code chalk solve} loads nothing that only a node needs. */
final class Commands {
    /** In the order of the help text. */
    static final List<String> NAMES = List.of(
            "init",
            "sim",
            "up",
            "serve",
            "kp",
            "put",
            "del",
            "set",
            "get",
            "watch",
            "query",
            "why",
            "status",
            "console",
            "rules",
            "link",
            "bridge",
            "check",
            "id",
            "release",
            "backup",
            "restore",
            "solve",
            "ground",
            "reify",
            "dereify",
            "bench",
            "stress",
            "completion");

    private Commands() {}

    static Object create(String name, Terminal terminal) {
        return switch (name) {
            case "init" -> new InitCommand(terminal);
            case "sim" -> new SimCommand(terminal);
            case "up" -> new UpCommand(terminal);
            case "serve" -> new ServeCommand(terminal);
            case "kp" -> new KpCommand(terminal);
            case "put" -> new PutCommand(terminal);
            case "del" -> new DelCommand(terminal);
            case "set" -> new SetCommand(terminal);
            case "get" -> new GetCommand(terminal);
            case "watch" -> new WatchCommand(terminal);
            case "query" -> new QueryCommand(terminal);
            case "why" -> new WhyCommand(terminal);
            case "console" -> new ConsoleCommand(terminal);
            case "status" -> new StatusCommand(terminal);
            case "rules" -> new RulesCommand(terminal);
            case "link" -> new LinkCommand(terminal);
            case "bridge" -> new BridgeCommand(terminal);
            case "check" -> new CheckCommand(terminal);
            case "id" -> new IdCommand(terminal);
            case "release" -> new ReleaseCommand(terminal);
            case "backup" -> new BackupCommand(terminal);
            case "restore" -> new RestoreCommand(terminal);
            case "solve" -> new SolveCommand(terminal);
            case "ground" -> new GroundCommand(terminal);
            case "reify" -> new ReifyCommand(terminal);
            case "dereify" -> new DereifyCommand(terminal);
            case "bench" -> new BenchCommand(terminal);
            case "stress" -> new StressCommand(terminal);
            case "completion" -> new CompletionCommand(terminal);
            default -> throw new IllegalArgumentException(name);
        };
    }
}
