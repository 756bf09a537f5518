package org.chalkspace.simulations.cases;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.chalkspace.solver.Answer;
import org.chalkspace.solver.Problem;
import org.chalkspace.solver.Result;
import org.chalkspace.solver.pipeline.Instance;
import org.chalkspace.solver.pipeline.Mode;
import org.chalkspace.solver.pipeline.Observer;
import org.chalkspace.solver.pipeline.Question;
import org.chalkspace.solver.pipeline.Run;
import org.chalkspace.solver.pipeline.Settings;
import org.chalkspace.solver.pipeline.Stop;
import org.chalkspace.solver.syntax.Includes;
import org.chalkspace.solver.syntax.Parser;
import org.chalkspace.solver.syntax.Printer;
import org.chalkspace.solver.syntax.Program;
import org.chalkspace.solver.syntax.ProgramException;
import org.chalkspace.solver.syntax.Source;
import org.chalkspace.solver.syntax.Statement;

/**
 * Solves each case of a list, and prints a line for it. Where clingo is installed, the answer sets themselves are
 * compared with its own, and not only their number.
 */
public final class CaseRunner {
    private static final Duration TIME_LIMIT = Duration.ofSeconds(Long.getLong("chalkspace.seconds", 60));

    private final PrintWriter out;
    private final boolean hasClingo = Clingo.isInstalled();
    private int failures;
    private int refusals;

    private CaseRunner(PrintWriter out) {
        this.out = out;
    }

    public static void main(String[] arguments) {
        System.exit(run(new PrintWriter(System.out, true, UTF_8), arguments));
    }

    static int run(PrintWriter out, String... arguments) {
        if (arguments.length != 1 && arguments.length != 2) {
            out.println("usage: CaseRunner LIST.tsv FOLDER | CaseRunner FOLDER_OF_WASP_TESTS");
            return 2;
        }
        try {
            Path first = Path.of(arguments[0]);
            return new CaseRunner(out)
                    .runAll(
                            arguments.length == 1
                                    ? CaseLists.wasp(first)
                                    : CaseLists.table(first, Path.of(arguments[1])));
        } catch (IOException | ProgramException e) {
            out.println(describe(e));
            return 2;
        }
    }

    private int runAll(List<Case> cases) throws IOException {
        if (cases.isEmpty()) {
            throw new IOException("there are no cases in that list");
        }
        for (Case tried : cases) {
            runOne(tried);
        }
        out.println((cases.size() - failures - refusals) + " agree, " + failures + " fail, " + refusals
                + " are refused by clingo too");
        return failures == 0 ? 0 : 1;
    }

    private void runOne(Case tried) throws IOException {
        long start = System.nanoTime();
        Set<String> answers = new HashSet<>();
        Optional<String> fault;
        double seconds = 0;
        try {
            Result result = solve(tried, answers);
            seconds = (System.nanoTime() - start) / 1e9;
            fault = result.interruption().map(Problem::cause);
            fault = fault.isPresent() ? fault : judge(tried, result, answers);
        } catch (ProgramException e) {
            if (hasClingo
                    && Clingo.answers(tried, TIME_LIMIT).isEmpty()
                    && tried.text().isPresent()) {
                refusals++;
                out.println("skip          " + tried.name() + ": "
                        + e.diagnostics().get(0).cause());
                return;
            }
            fault = Optional.of(e.diagnostics().get(0).summary());
        } catch (IOException e) {
            fault = Optional.of(describe(e));
        }
        failures += fault.isPresent() ? 1 : 0;
        out.printf(
                Locale.ROOT,
                "%s %6.2f s %s%s%n",
                fault.isPresent() ? "FAIL" : "ok  ",
                seconds,
                tried.name(),
                fault.map(cause -> ": " + cause).orElse(""));
    }

    private static Result solve(Case tried, Set<String> answers) throws IOException {
        List<Source> sources = new ArrayList<>();
        for (Path file : tried.files()) {
            sources.add(Source.read(file));
        }
        tried.text().ifPresent(text -> sources.add(Source.of(tried.name(), text)));
        Program program = Parser.parse(sources, Includes.FILES);
        Printer printer = new Printer(program.prefixes());
        List<Statement.Const> constants = tried.constants().stream()
                .map(constant -> Parser.parseConstant(Source.of("-c", constant), program.prefixes()))
                .toList();
        boolean one =
                tried.expected() instanceof Case.Expected.Some || tried.expected() instanceof Case.Expected.Optimum;
        Observer collector = answer -> {
            answers.add(Case.answer(answer.shown().stream().map(printer::print)));
            return true;
        };
        return new Run(
                        new Question(Mode.ANSWERS, one ? 1 : Question.ALL),
                        Settings.DEFAULT,
                        new Stop(TIME_LIMIT, () -> false),
                        collector)
                .execute(new Instance(program.with(constants), List.of()))
                .result();
    }

    private Optional<String> judge(Case tried, Result result, Set<String> answers) throws IOException {
        Case.Expected expected = tried.expected();
        if (expected instanceof Case.Expected.Optimum optimum) {
            List<BigDecimal> costs = result.last().map(Answer::costs).orElse(List.of());
            return unless(costs.equals(optimum.costs()), "the cost is " + costs + ", not " + optimum.costs());
        }
        if (expected instanceof Case.Expected.Answers listed) {
            return unless(answers.equals(listed.answers()), "the answer sets are not the listed ones");
        }
        if (!(expected instanceof Case.Expected.Count count)) {
            return unless(result.count() > 0, "there is no answer set");
        }
        if (result.count() != count.count()) {
            return Optional.of("there are " + result.count() + " answer sets, not " + count.count());
        }
        boolean comparable = hasClingo && count.count() > 0;
        return unless(
                !comparable || Clingo.answers(tried, TIME_LIMIT).equals(Optional.of(answers)),
                "the answer sets are not clingo's");
    }

    private static Optional<String> unless(boolean right, String fault) {
        return right ? Optional.empty() : Optional.of(fault);
    }

    private static String describe(Exception failure) {
        return failure.getMessage() + (failure instanceof NoSuchFileException ? ": no such file or folder" : "");
    }
}
