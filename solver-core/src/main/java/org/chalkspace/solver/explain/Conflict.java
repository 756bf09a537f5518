package org.chalkspace.solver.explain;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.chalkspace.solver.Value;
import org.chalkspace.solver.syntax.Prefixes;
import org.chalkspace.solver.syntax.Printer;
import org.chalkspace.solver.syntax.Span;
import org.chalkspace.solver.syntax.Statement;

/**
 * Statements and added facts that leave no answer set.
 *
 * @param complete true if they conflict whichever others are present, and each is needed for that; false if time ran
 *     out, so that some may be needless, and some that take part may be missing
 */
public record Conflict(List<Statement> statements, List<Value.Function> facts, boolean complete) {
    private static final int MOST_LISTED = 20;
    private static final int WIDTH = 160;
    private static final Pattern ONE_LINE = Pattern.compile("\\P{Cc}*\\.");

    public Conflict {
        statements = List.copyOf(statements);
        facts = List.copyOf(facts);
    }

    /** One line for each statement, with its place, and for each fact; up to a number that a person would read. */
    public List<String> lines(Prefixes prefixes) {
        Printer printer = new Printer(prefixes);
        List<String> lines = Stream.concat(
                        statements.stream().map(statement -> line(statement, printer)),
                        facts.stream().map(fact -> "fact: " + printer.print(fact) + "."))
                .limit(MOST_LISTED)
                .map(line -> line.length() > WIDTH ? line.substring(0, WIDTH) + "..." : line)
                .collect(Collectors.toCollection(ArrayList::new));
        int rest = statements.size() + facts.size() - lines.size();
        if (rest > 0) {
            lines.add("and " + rest + " more");
        }
        return lines;
    }

    /** The user's own words, unless they are spread over lines or the statement was made by a rewrite. */
    private static String line(Statement statement, Printer printer) {
        Span span = statement.span();
        String text = ONE_LINE.matcher(span.text()).matches() ? span.text() : printer.print(statement);
        return (span.isKnown() ? span.source().name() + ":" + span.line() + ": " : "") + text;
    }
}
