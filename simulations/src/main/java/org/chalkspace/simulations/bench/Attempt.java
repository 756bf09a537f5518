package org.chalkspace.simulations.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.chalkspace.protocol.UnreachableException;
import org.chalkspace.simulations.cases.Case;

/**
 * One solver's run on one problem, as a whole process.
 *
 * @param answer the verdict and any optimal costs; empty if the time ran out
 * @param search the solver's own figure; the rest of the time is starting, reading and grounding
 * @param peakBytes the most resident memory, if GNU time is there to tell
 */
record Attempt(Optional<String> answer, Duration time, Duration search, Optional<Long> peakBytes) {
    static final Duration LIMIT = Duration.ofSeconds(30);
    private static final Path GNU_TIME = Path.of("/usr/bin/time");
    private static final String SECONDS = "(\\d+(?:\\.\\d+)?)";

    static Attempt ours(Case problem, int threads, Setup setup) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(setup.command());
        command.addAll(List.of("solve", "--stats", "--no-explain", "--threads=" + threads));
        Timed run = run(command, problem, setup);
        return of(run, seconds(run, "TotalSeconds: ").minus(seconds(run, "GroundingSeconds: ")));
    }

    static Attempt clingos(Case problem, int threads, Setup setup) throws IOException, InterruptedException {
        Timed run = run(List.of("clingo", "--parallel-mode=" + threads), problem, setup);
        return of(run, seconds(run, "\\(Solving: "));
    }

    private static Timed run(List<String> solver, Case problem, Setup setup) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>();
        if (System.getProperty("os.name").equals("Linux") && Files.isExecutable(GNU_TIME)) {
            command.addAll(List.of(GNU_TIME.toString(), "-f", "PeakKilobytes: %M"));
        }
        command.addAll(solver);
        problem.constants().forEach(constant -> command.addAll(List.of("-c", constant)));
        problem.files().forEach(file -> command.add(file.toAbsolutePath().toString()));
        return Timed.run(command, setup.folder(), LIMIT);
    }

    private static Attempt of(Timed run, Duration search) {
        if (!run.finished()) {
            return new Attempt(Optional.empty(), LIMIT, Duration.ZERO, Optional.empty());
        }
        String verdict = run.last("^(SATISFIABLE|UNSATISFIABLE|OPTIMUM FOUND)$")
                .orElseThrow(() -> new UnreachableException("a solver gave no verdict: " + run.complaint()));
        String costs = run.last("^Optimization ?:( .*)$").orElse("");
        Optional<Long> peak = run.last("^PeakKilobytes: (\\d+)").map(kilobytes -> Long.parseLong(kilobytes) << 10);
        return new Attempt(Optional.of(verdict + costs), run.time(), search, peak);
    }

    private static Duration seconds(Timed run, String label) {
        return Duration.ofNanos(Math.round(
                1e9 * run.last(label + SECONDS).map(Double::parseDouble).orElse(0.0)));
    }

    @Override
    public String toString() {
        if (answer.isEmpty()) {
            return "no answer in " + Figures.time(time);
        }
        return Figures.time(time) + " (" + inSeconds(time.minus(search)) + " + " + inSeconds(search) + ")"
                + peakBytes.map(bytes -> ", " + Figures.memory((double) bytes)).orElse("");
    }

    private static String inSeconds(Duration time) {
        return Figures.number(time.toNanos() / 1e9);
    }
}
