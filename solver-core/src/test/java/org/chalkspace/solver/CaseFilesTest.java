package org.chalkspace.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.chalkspace.solver.ground.GroundOptions;
import org.chalkspace.solver.oracle.Ours;
import org.chalkspace.solver.oracle.Solution;
import org.chalkspace.solver.pipeline.Instance;
import org.chalkspace.solver.syntax.Diagnostic;
import org.chalkspace.solver.syntax.Includes;
import org.chalkspace.solver.syntax.Parser;
import org.chalkspace.solver.syntax.Program;
import org.chalkspace.solver.syntax.ProgramException;
import org.chalkspace.solver.syntax.Source;
import org.chalkspace.testing.Checkout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs the cases under {@code resources/cases}. A case is a line {@code == name}, a program, a line {@code --}, and what
 * the program gives: its errors, or else its warnings, answer sets, cost and conflict.
 */
class CaseFilesTest {
    private static final Pattern CASE = Pattern.compile("(?ms)^== (.*?)\n(.*?)^--\n(.*?)(?=^== |\\z)");

    /** Beyond this many, a case gives only the number of its answer sets. */
    private static final int MOST_LISTED = 6;

    static Stream<Arguments> cases() throws IOException {
        List<Arguments> cases = new ArrayList<>();
        try (Stream<Path> files = Files.list(Checkout.path("solver-core/src/test/resources/cases"))) {
            for (Path file : files.sorted().toList()) {
                CASE.matcher(Files.readString(file))
                        .results()
                        .forEach(found -> cases.add(Arguments.of(found.group(1), found.group(2), found.group(3))));
            }
        }
        return cases.stream();
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("cases")
    void programGivesWhatItsCaseSays(String name, String program, String expected) {
        assertThat(String.join("\n", describe(program))).as(name).isEqualTo(expected.strip());
    }

    private static List<String> describe(String text) {
        List<String> lines = new ArrayList<>();
        try {
            Program program = Parser.parse(List.of(Source.of("case.lp", text)), Includes.LIBRARIES);
            Instance instance = new Instance(program, List.of());
            instance.ground(GroundOptions.DEFAULT, warning -> lines.add(brief(warning)));
            lines.addAll(answers(program));
            instance.explain(GroundOptions.DEFAULT, () -> false)
                    .ifPresent(conflict -> lines.addAll(conflict.lines(program.prefixes())));
        } catch (ProgramException e) {
            e.diagnostics().forEach(error -> lines.add(brief(error)));
        }
        return lines;
    }

    private static List<String> answers(Program program) {
        Solution solution = Ours.solve(program);
        List<String> lines = new ArrayList<>();
        int count = solution.answers().size();
        if (count == 0 || count > MOST_LISTED) {
            lines.add(count + " answer sets");
        } else {
            solution.answers().forEach(answer -> lines.add("{" + answer + "}"));
        }
        if (!solution.costs().isEmpty()) {
            lines.add("cost " + solution.costs());
        }
        return lines;
    }

    private static String brief(Diagnostic diagnostic) {
        return diagnostic.summary() + (diagnostic.hint().isEmpty() ? "" : "\n  " + diagnostic.hint());
    }
}
