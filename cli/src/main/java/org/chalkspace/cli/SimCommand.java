package org.chalkspace.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.chalkspace.simulations.scenario.Scenarios;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "sim",
        description = "Play a scenario against a real node and KPs, and check its expectations.",
        footer = {"", "Example:", "  chalk sim simulations/car"})
final class SimCommand implements Callable<Integer> {
    private final Terminal terminal;

    @Parameters(paramLabel = "DIR", description = "A folder with rules and .scenario scripts, or one script in it.")
    private Path place = Path.of(".");

    @Mixin
    private SiteOptions options = new SiteOptions();

    SimCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() throws IOException {
        // A scenario ends before the optimising JIT would pay off.
        boolean passed = new Scenarios(place, options.board())
                .play(Children.launcher(terminal, "-XX:TieredStopAtLevel=1"), terminal.out());
        return passed ? Exit.SUCCESS : Exit.NO;
    }
}
