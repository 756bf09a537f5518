package org.chalkspace.simulations.cases;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Asks clingo for the answer sets of a case, since a table gives only their number. */
public final class Clingo {
    private static final Set<Integer> EXHAUSTED = Set.of(20, 30);
    private static final Pattern SHOWN = Pattern.compile("(?:[^ \"]|\"(?:[^\"\\\\]|\\\\.)*+\")++");

    private Clingo() {}

    public static boolean isInstalled() {
        try {
            return new ProcessBuilder("clingo", "--version")
                            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                            .start()
                            .onExit()
                            .join()
                            .exitValue()
                    == 0;
        } catch (IOException e) {
            return false;
        }
    }

    /** Gives nothing if clingo refuses the program. */
    static Optional<Set<String>> answers(Case tried, Duration limit) throws IOException {
        // Without --no-gamma, version 5.4.1 loses answer sets of some disjunctive programs.
        List<String> command =
                new ArrayList<>(List.of("clingo", "--no-gamma", "--models=0", "--time-limit=" + limit.toSeconds()));
        tried.constants().forEach(constant -> command.add("--const=" + constant));
        tried.files().forEach(file -> command.add(file.toAbsolutePath().toString()));
        Process clingo = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        try (var input = clingo.getOutputStream()) {
            input.write(tried.text().orElse("").getBytes(UTF_8));
        }
        List<String> lines = new String(clingo.getInputStream().readAllBytes(), UTF_8)
                .lines()
                .toList();
        Set<String> answers = new HashSet<>();
        for (int i = 1; i < lines.size(); i++) {
            if (lines.get(i - 1).startsWith("Answer: ")) {
                answers.add(Case.answer(SHOWN.matcher(lines.get(i)).results().map(shown -> shown.group())));
            }
        }
        return EXHAUSTED.contains(clingo.onExit().join().exitValue()) ? Optional.of(answers) : Optional.empty();
    }
}
