package org.chalkspace.solver.oracle;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.chalkspace.testing.Finished;
import org.chalkspace.testing.OutsideProgram;

/** clingo as the oracle for the language. */
public final class Clingo {
    /** A program with more answer sets than this is not worth a test's time. */
    private static final int MOST_ANSWERS = 2000;

    private static final int EXHAUSTED = 20;
    private static final Pattern SHOWN = Pattern.compile("(?:\"(?:\\\\.|[^\"\\\\])*+\"|[^ \"])++");

    private Clingo() {}

    /** Solves a program. Gives nothing if it has too many answer sets. */
    public static Optional<Solution> solve(String program) {
        return run("clingo", program, "-Wnone");
    }

    /** Solves without equivalence preprocessing, which in version 5.4.1 can admit an atom that nothing supports. */
    static Optional<Solution> solvePlainly(String program) {
        return run("clingo", program, "--eq=0");
    }

    /** Solves aspif with clasp. */
    public static Optional<Solution> solveGround(String aspif) {
        return run("clasp", aspif, "--stats=0");
    }

    /** Without --no-gamma, version 5.4.1 loses answer sets of some disjunctive programs. */
    private static Optional<Solution> run(String solver, String input, String option) {
        Finished finished = OutsideProgram.require(solver)
                .run(input, "--no-gamma", "--opt-mode=enum", "--models=" + MOST_ANSWERS, option);
        if (!List.of(10, 20, 30).contains(finished.status())) {
            throw new AssertionError(solver + " failed with " + finished.status() + ": " + finished.err() + input);
        }
        return finished.status() >= EXHAUSTED
                ? Optional.of(optimal(finished.out().lines().toList()))
                : Optional.empty();
    }

    private static Solution optimal(List<String> lines) {
        TreeMap<long[], List<String>> byCost = new TreeMap<>(Arrays::compare);
        for (int i = 0; i < lines.size(); i++) {
            if (lines.get(i).startsWith("Answer: ")) {
                List<String> shown = SHOWN.matcher(lines.get(i + 1))
                        .results()
                        .map(match -> match.group())
                        .toList();
                byCost.computeIfAbsent(costs(lines.get(i + 2)), cost -> new ArrayList<>())
                        .add(Solution.answer(shown));
            }
        }
        return byCost.isEmpty()
                ? new Solution(List.of(), List.of())
                : new Solution(
                        byCost.firstEntry().getValue(),
                        Arrays.stream(byCost.firstKey()).boxed().toList());
    }

    private static long[] costs(String line) {
        return line.startsWith("Optimization:")
                ? Arrays.stream(line.split(" "))
                        .skip(1)
                        .mapToLong(Long::parseLong)
                        .toArray()
                : new long[0];
    }
}
