package org.chalkspace.kp.reason;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.chalkspace.solver.syntax.Dialect;
import org.chalkspace.solver.syntax.Includes;
import org.chalkspace.solver.syntax.Printer;
import org.chalkspace.solver.syntax.Program;
import org.chalkspace.solver.syntax.Source;
import org.chalkspace.solver.syntax.Statement;

/**
 * A program as one text for each of its files, with every statement on the line that it came from. Unlike the files, the
 * texts need no includes, so another process can read them back.
 */
public final class Listing {
    /** Opens each text of a fuzzy program, whose statements may all look crisp. */
    private static final String FUZZY = "%* fuzzy *% ";

    private Listing() {}

    static Map<String, String> of(Program program, Dialect dialect) {
        var printer = new Printer(program.prefixes());
        String prefixes = program.statements().stream()
                .filter(Statement.Prefix.class::isInstance)
                .map(prefix -> printer.print(prefix) + " ")
                .distinct()
                .collect(joining());
        Map<String, List<StringBuilder>> files = new TreeMap<>();
        for (Statement statement : program.statements()) {
            if (!(statement instanceof Statement.Prefix)) {
                List<StringBuilder> lines = files.computeIfAbsent(
                        statement.span().source().name(),
                        name -> new ArrayList<>(List.of(new StringBuilder(prefixes))));
                while (lines.size() < statement.span().line()) {
                    lines.add(new StringBuilder());
                }
                lines.get(statement.span().line() - 1)
                        .append(printer.print(statement))
                        .append(' ');
            }
        }
        Map<String, String> texts = new HashMap<>();
        files.forEach(
                (name, lines) -> texts.put(name, (dialect == Dialect.FUZZY ? FUZZY : "") + String.join("\n", lines)));
        return Map.copyOf(texts);
    }

    public static Program read(Map<String, String> texts) {
        List<Source> sources = new ArrayList<>();
        new TreeMap<>(texts).forEach((name, text) -> sources.add(Source.of(name, text)));
        return dialectOf(texts).parse(sources, Includes.NONE);
    }

    public static Dialect dialectOf(Map<String, String> texts) {
        return texts.values().stream().anyMatch(text -> text.startsWith(FUZZY)) ? Dialect.FUZZY : Dialect.CRISP;
    }
}
