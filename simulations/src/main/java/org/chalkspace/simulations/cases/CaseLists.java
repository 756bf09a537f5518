package org.chalkspace.simulations.cases;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.chalkspace.solver.syntax.Parser;
import org.chalkspace.solver.syntax.Prefixes;
import org.chalkspace.solver.syntax.Source;
import org.chalkspace.solver.syntax.Term;

/** Reads cases from a table, or from a folder of tests in wasp's format. */
public final class CaseLists {
    private static final List<String> COLUMNS = List.of("repo", "paths", "flags", "result", "count_or_cost");
    private static final Pattern SPACES = Pattern.compile("\\s+");
    private static final Pattern CONSTANT = Pattern.compile("(?:-c\\s*|--const[=\\s]+)(\\S+)");
    private static final Pattern WASP_TEST =
            Pattern.compile("(?s)input\\s*=\\s*\"\"\"(.*?)\"\"\".*output\\s*=\\s*\"\"\"(.*?)\"\"\"");
    private static final Pattern WASP_ANSWER = Pattern.compile("\\{(.*)}");

    private CaseLists() {}

    /** The files of a row lie in {@code folder/OWNER/NAME}, or in {@code folder/NAME}. */
    public static List<Case> table(Path list, Path folder) throws IOException {
        List<String> lines = Source.read(list).text().lines().toList();
        List<String> header = lines.isEmpty() ? List.of() : cells(lines.get(0).toLowerCase(Locale.ROOT));
        if (!header.containsAll(COLUMNS)) {
            throw new IOException(list + ":1: expected the columns " + COLUMNS + ", with tabs between them");
        }
        List<Case> cases = new ArrayList<>();
        for (int line = 1; line < lines.size(); line++) {
            try {
                List<String> cells = cells(lines.get(line));
                if (!lines.get(line).isBlank()) {
                    cases.add(row(
                            COLUMNS.stream()
                                    .map(name -> cells.get(header.indexOf(name)))
                                    .toList(),
                            folder));
                }
            } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
                throw new IOException(
                        list + ":" + (line + 1) + ": this row lacks a cell, or has a bad flag or result", e);
            }
        }
        return cases;
    }

    private static List<String> cells(String line) {
        return Arrays.stream(line.split("\t", -1)).map(String::strip).toList();
    }

    private static Case row(List<String> cells, Path folder) {
        Path owned = folder.resolve(cells.get(0));
        Path repository = Files.isDirectory(owned) ? owned : folder.resolve(owned.getFileName());
        String flags = cells.get(2);
        if (!CONSTANT.matcher(flags).replaceAll("").isBlank()) {
            throw new IllegalArgumentException(flags);
        }
        return new Case(
                String.join(" ", cells.subList(0, 3)).strip(),
                SPACES.splitAsStream(cells.get(1)).map(repository::resolve).toList(),
                Optional.empty(),
                CONSTANT.matcher(flags).results().map(match -> match.group(1)).toList(),
                expected(cells.get(3).toUpperCase(Locale.ROOT), cells.get(4)));
    }

    private static Case.Expected expected(String result, String figure) {
        return switch (result) {
            case "UNSAT" -> new Case.Expected.Count(0);
            case "SAT" ->
                figure.endsWith("+") ? new Case.Expected.Some() : new Case.Expected.Count(Long.parseLong(figure));
            case "OPT" ->
                new Case.Expected.Optimum(
                        SPACES.splitAsStream(figure).map(BigDecimal::new).toList());
            default -> throw new IllegalArgumentException(result);
        };
    }

    /** Each {@code *.test.py} holds a program as {@code input}, and its answer sets as {@code output}. */
    static List<Case> wasp(Path folder) throws IOException {
        List<Case> cases = new ArrayList<>();
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.filter(path -> path.toString().endsWith(".test.py"))
                    .sorted()
                    .toList()) {
                Matcher test = WASP_TEST.matcher(Source.read(file).text());
                if (!test.find()) {
                    throw new IOException(file + ": expected an input and an output in triple quotes");
                }
                Set<String> answers = WASP_ANSWER
                        .matcher(test.group(2))
                        .results()
                        .map(answer -> answer(answer.group(1)))
                        .collect(Collectors.toSet());
                cases.add(new Case(
                        file.getFileName().toString(),
                        List.of(),
                        Optional.of(test.group(1)),
                        List.of(),
                        new Case.Expected.Answers(answers)));
            }
        }
        return cases;
    }

    private static String answer(String listed) {
        Term tuple = Parser.parseTerm(Source.of("output", "(" + listed + ",)"), Prefixes.NONE);
        return Case.answer(tuple.children().stream().map(Term::toString));
    }
}
