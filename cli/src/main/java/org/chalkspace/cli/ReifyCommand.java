package org.chalkspace.cli;

import java.io.IOException;
import java.util.Set;
import java.util.concurrent.Callable;
import org.chalkspace.kp.ruleset.RuleSetName;
import org.chalkspace.kp.ruleset.RuleTriples;
import org.chalkspace.solver.reify.Facts;
import org.chalkspace.solver.reify.Reification;
import org.chalkspace.solver.syntax.Program;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "reify",
        description = "Print rules as data: their syntax tree, in facts or in triples.",
        footer = {"", "Example:", "  chalk reify lights.lp --format ttl"})
final class ReifyCommand implements Callable<Integer> {
    enum Format {
        FACTS,
        TTL
    }

    private final Terminal terminal;

    @Mixin
    private RuleFiles files = new RuleFiles();

    @Option(names = "--format", paramLabel = "FORMAT", description = "facts (the default) or ttl.")
    private Format format = Format.FACTS;

    @Option(
            names = "--first-id",
            paramLabel = "N",
            description = "Number the facts' nodes from here, to keep them apart from another program's (default: 1).")
    private int firstId = 1;

    ReifyCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        Program program = files.parse(terminal);
        String set = RuleSetName.suggestedBy(files.names().get(0));
        switch (format) {
            case FACTS -> Facts.print(Reification.of(program.statements(), firstId), terminal.out());
            case TTL -> new RuleTriples(set, program, Set.of()).print(terminal.out());
        }
        return Exit.SUCCESS;
    }
}
