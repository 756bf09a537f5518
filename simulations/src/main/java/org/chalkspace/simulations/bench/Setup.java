package org.chalkspace.simulations.bench;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.chalkspace.simulations.site.Launcher;
import org.jspecify.annotations.Nullable;

/**
 * What a run of the benchmark works with.
 *
 * @param launchers gives the way to start a long-running {@code chalk} with some more options for its JVM
 * @param command starts a short {@code chalk} as a user does
 * @param folder where data goes for the time of the run, and so which disk is measured
 * @param fuseki Fuseki's jar or class path
 * @param cases the solver's problems
 * @param progress takes a line about what is being done
 */
public record Setup(
        Function<List<String>, Launcher> launchers,
        List<String> command,
        Path folder,
        Effort effort,
        @Nullable String fuseki,
        @Nullable Cases cases,
        Consumer<String> progress) {

    /** A table of problems, and the folder with the repositories that it names. */
    public record Cases(Path list, Path repositories) {}

    Launcher launcher(String... javaOptions) {
        return launchers.apply(List.of(javaOptions));
    }

    Setup in(Path other) {
        return new Setup(launchers, command, other, effort, fuseki, cases, progress);
    }

    static String javaTool(String name) {
        return Path.of(System.getProperty("java.home"), "bin", name).toString();
    }
}
