package org.chalkspace.cli;

import java.io.IOException;
import java.util.concurrent.Callable;
import org.chalkspace.solver.ground.GroundText;
import org.chalkspace.solver.ground.Grounding;
import org.chalkspace.solver.ground.GroundingStopped;
import org.chalkspace.solver.output.Aspif;
import org.chalkspace.solver.reify.Facts;
import org.chalkspace.solver.syntax.Program;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "ground",
        description = "Print a program with its variables replaced by values.",
        footer = {"", "Example:", "  chalk ground queens.lp -c n=8 --format aspif | clasp"})
final class GroundCommand implements Callable<Integer> {
    enum Layout {
        TEXT,
        ASPIF,
        REIFIED
    }

    private final Terminal terminal;

    @Mixin
    private ProgramOptions input = new ProgramOptions();

    @Option(names = "--format", paramLabel = "FORMAT", description = "text (default), aspif or reified.")
    private Layout format = Layout.TEXT;

    GroundCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        Program program = input.parse(terminal);
        Grounding grounding;
        try {
            grounding = input.instance(program, terminal).ground(input.groundOptions(), terminal.err()::println);
        } catch (GroundingStopped stopped) {
            terminal.err().println(stopped.diagnostic());
            return Exit.UNKNOWN;
        }
        switch (format) {
            case TEXT -> GroundText.write(grounding, program.prefixes(), terminal.out());
            case ASPIF -> Aspif.write(grounding, program.prefixes(), terminal.out());
            case REIFIED -> Facts.print(grounding, program.prefixes(), terminal.out());
        }
        return Exit.SUCCESS;
    }
}
