package org.chalkspace.simulations.cases;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.chalkspace.solver.Plugin;
import org.chalkspace.solver.Result;
import org.chalkspace.solver.Solver;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.syntax.Head;
import org.chalkspace.solver.syntax.Includes;
import org.chalkspace.solver.syntax.Parser;
import org.chalkspace.solver.syntax.Prefixes;
import org.chalkspace.solver.syntax.Program;
import org.chalkspace.solver.syntax.ProgramException;
import org.chalkspace.solver.syntax.Rule;
import org.chalkspace.solver.syntax.Source;
import org.chalkspace.solver.syntax.Statement;
import org.chalkspace.solver.term.Arithmetic;

/**
 * Runs a suite of hexlite or dlvhex. Each of its lines names a program, the file with what it should give, and options.
 * A line that hexlite marks {@code #XFAIL}, since it cannot pass it itself, is run too.
 */
public final class HexSuiteRunner {
    private static final Pattern LINE =
            Pattern.compile("(?:#XFAIL .*?)?([\\w-]+\\.(?:hex|asp))\\s+(\\S+\\.(?:out|stderr|stdout))(.*)");
    private static final Pattern ANSWER = Pattern.compile("\\{(.*)}");
    private static final Duration TIME_LIMIT = Duration.ofSeconds(60);

    private enum Verdict {
        PASS,
        FAIL,
        /** It expects a message, or the output of a query or of CSV, in the other solver's own layout. */
        SKIP
    }

    private record Test(Path program, Path expected, boolean hidesFacts, boolean listsAnswerSets) {}

    private final List<Plugin> plugins;
    private final PrintWriter out;

    private HexSuiteRunner(List<Plugin> plugins, PrintWriter out) {
        this.plugins = plugins;
        this.out = out;
    }

    public static void main(String[] arguments) throws IOException {
        System.exit(run(new PrintWriter(System.out, true, UTF_8), arguments));
    }

    static int run(PrintWriter out, String... arguments) throws IOException {
        if (arguments.length < 3) {
            out.println("usage: HexSuiteRunner SUITE FOLDER_OF_PROGRAMS FOLDER_OF_OUTPUTS PLUGIN...");
            return 2;
        }
        List<Test> tests = Files.readAllLines(Path.of(arguments[0])).stream()
                .map(LINE::matcher)
                .filter(Matcher::matches)
                .map(line -> new Test(
                        Path.of(arguments[1], line.group(1)),
                        Path.of(arguments[2], line.group(2)),
                        line.group(3).contains("--nofacts"),
                        line.group(2).endsWith(".out") && !line.group(3).matches(".*--(query|csv).*")))
                .distinct()
                .toList();
        List<Plugin> plugins = new ArrayList<>();
        try {
            for (String file : List.of(arguments).subList(3, arguments.length)) {
                plugins.add(Plugin.load(Path.of(file), TIME_LIMIT));
            }
            Map<Verdict, Integer> counts = new EnumMap<>(Verdict.class);
            for (Test test : tests) {
                counts.merge(new HexSuiteRunner(plugins, out).judge(test), 1, Integer::sum);
            }
            out.println(counts);
            return tests.isEmpty() || counts.containsKey(Verdict.FAIL) ? 1 : 0;
        } finally {
            plugins.forEach(Plugin::close);
        }
    }

    private Verdict judge(Test test) throws IOException {
        if (!test.listsAnswerSets() || !Files.exists(test.program()) || !Files.exists(test.expected())) {
            return report(test, Verdict.SKIP, "");
        }

        Set<Set<Value>> found = new HashSet<>();
        try {
            Solver solver = Solver.read(test.program()).timeLimit(TIME_LIMIT);
            plugins.forEach(solver::use);
            Set<Value> hidden = test.hidesFacts() ? factsOf(test.program()) : Set.of();
            Result result = solver.solve(answer -> {
                found.add(answer.shown().stream()
                        .filter(atom -> !hidden.contains(atom))
                        .collect(toSet()));
                return true;
            });
            if (result.interruption().isPresent()) {
                return report(test, Verdict.FAIL, result.interruption().get().cause());
            }
        } catch (ProgramException refusal) {
            return report(test, Verdict.FAIL, refusal.diagnostics().get(0).cause());
        }
        return found.equals(answersIn(test.expected()))
                ? report(test, Verdict.PASS, "")
                : report(
                        test,
                        Verdict.FAIL,
                        "gives " + found.size() + " answer sets, such as "
                                + found.stream().findFirst().orElse(Set.of()));
    }

    private static Set<Value> factsOf(Path file) throws IOException {
        Program program = Parser.parse(List.of(Source.read(file)), Includes.NONE);
        Set<Value> facts = new HashSet<>();
        for (Statement statement : program.statements()) {
            if (statement instanceof Rule rule && rule.body().isEmpty() && rule.head() instanceof Head.Single) {
                Solver.parse(rule.toString()).solve(answer -> facts.addAll(answer.shown()));
            }
        }
        return facts;
    }

    private static Set<Set<Value>> answersIn(Path file) throws IOException {
        return ANSWER.matcher(Files.readString(file))
                .results()
                .map(line ->
                        Parser.parseTerm(Source.of(file.toString(), "atoms(" + line.group(1) + ")"), Prefixes.BUILT_IN))
                .map(atoms -> Set.copyOf(((Value.Function) requireNonNull(Arithmetic.evaluate(atoms))).arguments()))
                .collect(toSet());
    }

    private Verdict report(Test test, Verdict verdict, String remark) {
        out.println(verdict + "\t" + test.program().getFileName() + "\t"
                + test.expected().getFileName() + "\t" + remark);
        return verdict;
    }
}
