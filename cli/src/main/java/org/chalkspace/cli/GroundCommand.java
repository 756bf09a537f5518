package org.chalkspace.cli;

import java.io.IOException;
import java.util.concurrent.Callable;
import org.chalkspace.solver.external.CallFailure;
import org.chalkspace.solver.ground.GroundText;
import org.chalkspace.solver.ground.Grounding;
import org.chalkspace.solver.ground.GroundingStopped;
import org.chalkspace.solver.output.Aspif;
import org.chalkspace.solver.reify.Facts;
import org.chalkspace.solver.syntax.Diagnostic;
import org.chalkspace.solver.syntax.Program;
import org.chalkspace.solver.syntax.ProgramException;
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

    @Mixin
    private PluginOptions plugins = new PluginOptions();

    @Option(names = "--format", paramLabel = "FORMAT", description = "text (default), aspif or reified.")
    private Layout format = Layout.TEXT;

    GroundCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        Program program = input.parse(terminal);
        Grounding grounding;
        try (PluginOptions loading = plugins) {
            grounding = input.instance(program, loading.load(), terminal)
                    .ground(input.groundOptions(), terminal.err()::println);
        } catch (GroundingStopped stopped) {
            terminal.err().println(stopped.diagnostic());
            return Exit.UNKNOWN;
        } catch (CallFailure failure) {
            terminal.err().println(failure.diagnostic());
            return Exit.UNKNOWN;
        }
        if (!grounding.program().calls().isEmpty()) {
            throw new ProgramException(Diagnostic.error(
                            grounding
                                    .program()
                                    .calls()
                                    .get(0)
                                    .advisor()
                                    .oracle()
                                    .place(),
                            "this external atom depends on the answer set, so a ground program cannot stand for it")
                    .withHint("chalk solve can evaluate it."));
        }
        switch (format) {
            case TEXT -> GroundText.write(grounding, program.prefixes(), terminal.out());
            case ASPIF -> Aspif.write(grounding, program.prefixes(), terminal.out());
            case REIFIED -> Facts.print(grounding, program.prefixes(), terminal.out());
        }
        return Exit.SUCCESS;
    }
}
