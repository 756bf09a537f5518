package org.chalkspace.simulations.bench;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toSet;

import java.io.BufferedWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.chalkspace.protocol.Assertion;
import org.chalkspace.protocol.Term;
import org.chalkspace.protocol.Triple;

/**
 * clingo, run again on a whole board. It gets every advantage: the board is already in a file, with short names and a
 * predicate for each property, and it optimises by cores.
 *
 * @param finished false if clingo ran out of time, so that the times are a lower bound
 */
record Rerun(Latencies times, boolean finished) {
    private static final Duration LIMIT = Duration.ofSeconds(15);
    private static final Duration ENOUGH = Duration.ofMillis(1500);
    private static final int MOST_RUNS = 11;
    private static final int FLOORS_IN_A_PIECE = 20;
    private static final int MOST_PIECES = 50;
    private static final Pattern HOLD = Pattern.compile("hold\\([^)]*\\)");

    /**
     * Runs clingo on the facts of a board.
     *
     * @throws WrongAnswerException if its answer is not what the KP holds there
     */
    static Rerun on(List<Assertion> board, Workload workload, Path folder) throws IOException, InterruptedException {
        Path program = write(board, workload, folder);
        List<Duration> times = new ArrayList<>();
        Duration spent = Duration.ZERO;
        Timed run;
        do {
            run = solve(program);
            times.add(run.time());
            spent = spent.plus(run.time());
        } while (times.size() < MOST_RUNS && spent.compareTo(ENOUGH) < 0);
        if (run.finished()) {
            compare(board, run);
        } else {
            compareInPieces(board, workload, folder);
        }
        return new Rerun(new Latencies(times), run.finished());
    }

    /** Floors are independent, so what clingo cannot solve whole it can still check. */
    private static void compareInPieces(List<Assertion> board, Workload workload, Path folder)
            throws IOException, InterruptedException {
        Map<Integer, List<Assertion>> pieces = board.stream()
                .collect(groupingBy(
                        assertion -> Workload.floorOf(assertion.triple().subject()) / FLOORS_IN_A_PIECE));
        for (int i = 0; i < MOST_PIECES && pieces.containsKey(i); i++) {
            compare(pieces.get(i), solve(write(pieces.get(i), workload, folder)));
        }
    }

    private static Timed solve(Path program) throws IOException, InterruptedException {
        List<String> command = List.of("clingo", "--opt-strategy=usc", "--quiet=1", "--warn=none", program.toString());
        return Timed.run(command, program.resolveSibling(""), LIMIT);
    }

    private static Path write(List<Assertion> board, Workload workload, Path folder) throws IOException {
        Path program = folder.resolve("board.lp");
        try (BufferedWriter out = Files.newBufferedWriter(program)) {
            out.write(workload.rules().replaceAll("\"prop:(\\w+)\"\\(", "prop_$1(") + "#show hold/3.\n");
            for (Assertion assertion : board) {
                Triple triple = assertion.triple();
                if (!assertion.held()) {
                    out.write(shortName(triple.predicate()).replace(':', '_') + "(" + text(triple.subject()) + ","
                            + text(triple.object()) + ").\n");
                }
            }
        }
        return program;
    }

    private static void compare(List<Assertion> board, Timed run) {
        Set<String> theirs =
                HOLD.matcher(run.output()).results().map(MatchResult::group).collect(toSet());
        Set<String> ours = board.stream()
                .filter(Assertion::held)
                .map(Assertion::triple)
                .map(held ->
                        "hold(" + text(held.subject()) + "," + text(held.predicate()) + "," + text(held.object()) + ")")
                .collect(toSet());
        Stream.concat(
                        ours.stream().filter(atom -> !theirs.contains(atom)).map(atom -> "only the KP has " + atom),
                        theirs.stream().filter(atom -> !ours.contains(atom)).map(atom -> "only clingo has " + atom))
                .findFirst()
                .ifPresent(difference -> {
                    throw new WrongAnswerException(difference);
                });
    }

    private static String text(Term term) {
        if (term instanceof Term.Literal literal) {
            return literal.datatype().equals(Term.Literal.STRING) ? literal.toString() : literal.text();
        }
        return '"' + shortName((Term.Iri) term) + '"';
    }

    private static String shortName(Term.Iri iri) {
        return iri.iri().substring(Workload.NAMESPACE.length());
    }
}
