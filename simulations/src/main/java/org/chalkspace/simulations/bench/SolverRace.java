package org.chalkspace.simulations.bench;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.chalkspace.simulations.cases.Case;
import org.chalkspace.simulations.cases.CaseLists;
import org.chalkspace.simulations.cases.Clingo;

/** {@code chalk solve} against clingo on a list of problems, with one thread each and then with two. */
final class SolverRace {
    private static final long ALLOWANCE_BYTES = 150L << 20;

    private record Heat(Attempt ours, Attempt theirs) {
        /** Our peak memory as a share of three times clingo's and the allowance. */
        Optional<Double> memoryShare() {
            return ours.peakBytes()
                    .flatMap(peak ->
                            theirs.peakBytes().map(other -> (double) peak / (double) (3 * other + ALLOWANCE_BYTES)));
        }
    }

    private SolverRace() {}

    /** The problems, if a list is given. A file that is not there is refused before anything is timed. */
    static List<Case> requireCases(Setup setup) throws IOException {
        Setup.Cases cases = setup.cases();
        List<Case> problems = cases == null ? List.of() : CaseLists.table(cases.list(), cases.repositories());
        for (Case problem : problems) {
            for (Path file : problem.files()) {
                if (!Files.exists(file)) {
                    throw new NoSuchFileException(file.toString());
                }
            }
        }
        return problems;
    }

    static List<Row> measure(Setup setup) throws IOException, InterruptedException {
        List<Case> problems = requireCases(setup);
        if (problems.isEmpty() || !Clingo.isInstalled()) {
            String reason = problems.isEmpty() ? "no problems: give a list with --cases" : "clingo is not on the PATH";
            return List.of(Row.without("Solver", reason, Row.Verdict.SKIPPED));
        }
        List<Row> rows = race(problems, 1, setup);
        rows.addAll(race(problems, 2, setup));
        return rows;
    }

    private static List<Row> race(List<Case> problems, int threads, Setup setup)
            throws IOException, InterruptedException {
        String manner = threads == 1 ? "1 thread" : threads + " threads";
        List<Row> rows = new ArrayList<>();
        List<Heat> heats = new ArrayList<>();
        for (Case problem : problems) {
            var heat = new Heat(Attempt.ours(problem, threads, setup), Attempt.clingos(problem, threads, setup));
            requireAgreement(problem, heat);
            heats.add(heat);
            rows.add(Row.of(name(problem) + ", " + manner, heat.ours().toString())
                    .against(
                            "clingo: " + heat.theirs(),
                            Figures.asLong(Figures.ratio(
                                    heat.ours().time(), heat.theirs().time()))));
        }
        rows.add(meanTime(heats, manner));
        rows.add(memory(heats, manner));
        return rows;
    }

    private static void requireAgreement(Case problem, Heat heat) {
        for (Attempt attempt : List.of(heat.ours(), heat.theirs())) {
            String expected = answerOf(problem.expected());
            if (!attempt.answer().orElse(expected).equals(expected)) {
                throw new WrongAnswerException(name(problem) + ": the list says " + expected + ", Chalkspace "
                        + heat.ours().answer().orElse("nothing") + ", and clingo "
                        + heat.theirs().answer().orElse("nothing"));
            }
        }
    }

    private static String answerOf(Case.Expected expected) {
        if (expected instanceof Case.Expected.Optimum optimum) {
            return optimum.costs().stream().map(Object::toString).collect(joining(" ", "OPTIMUM FOUND ", ""));
        }
        return expected.equals(new Case.Expected.Count(0)) ? "UNSATISFIABLE" : "SATISFIABLE";
    }

    /** A run of ours that was cut short has no known time, so the mean cannot pass. */
    private static Row meanTime(List<Heat> heats, String manner) {
        Duration ours = geometricMean(heats, Heat::ours);
        Duration theirs = geometricMean(heats, Heat::theirs);
        double ratio = Figures.ratio(ours, theirs);
        boolean complete = heats.stream().allMatch(heat -> heat.ours().answer().isPresent());
        return Row.of("Solver, geometric mean of time, " + manner, (complete ? "" : "over ") + Figures.time(ours))
                .against("clingo: " + Figures.time(theirs), Figures.asLong(ratio))
                .target("at most 2x", complete && ratio <= 2);
    }

    private static Duration geometricMean(List<Heat> heats, Function<Heat, Attempt> side) {
        double logarithms = heats.stream()
                .map(side)
                .mapToDouble(attempt -> Math.log((double) attempt.time().toNanos()))
                .sum();
        return Duration.ofNanos(Math.round(Math.exp(logarithms / heats.size())));
    }

    private static Row memory(List<Heat> heats, String manner) {
        String measure = "Solver, peak memory at its worst, " + manner;
        return heats.stream()
                .flatMap(heat -> heat.memoryShare().stream())
                .max(Double::compare)
                .map(share -> Row.of(measure, Figures.number(100 * share) + "% of the target")
                        .target("3x clingo's + 150 MB", share <= 1))
                .orElse(Row.without(measure, "it takes GNU time, and a run that ends", Row.Verdict.SKIPPED));
    }

    /** The last file, which is the instance, with its folder. */
    private static String name(Case problem) {
        Path file = problem.files().get(problem.files().size() - 1).toAbsolutePath();
        return file.subpath(Math.max(0, file.getNameCount() - 2), file.getNameCount())
                .toString();
    }
}
