package org.chalkspace.solver.reify;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.chalkspace.solver.syntax.Printer;
import org.chalkspace.solver.syntax.Program;
import org.chalkspace.solver.syntax.Source;
import org.chalkspace.solver.syntax.Span;
import org.chalkspace.solver.syntax.Statement;

/**
 * Turns trees back into a program. No rule is put together as text, so no name can inject syntax.
 *
 * <p>The files that the statements came from are not at hand. Each gets a stand-in that has every statement printed on
 * its line, so messages and explanations quote rules and name their places as they do for a file.
 */
public final class Dereifier {
    /** The stand-ins together may have this many lines that hold no statement. */
    private static final int MOST_BLANK_LINES = 1_000_000;

    private static final String NO_FILE = "<reified>";

    /** A statement on its way. */
    private static final class Entry {
        final Tree tree;
        Statement statement;
        int start;
        int end;

        Entry(Tree tree) {
            this.tree = tree;
            this.statement = new StatementReader(Span.NONE).statement(tree);
        }

        /** One that has no line follows those that do. */
        long line() {
            return tree.has(Part.LINE) ? tree.number(Part.LINE) : Long.MAX_VALUE;
        }
    }

    private final Printer printer;
    private long blankLines;

    private Dereifier(Printer printer) {
        this.printer = printer;
    }

    /**
     * Returns the statements of all the trees.
     *
     * @throws MalformedTreeException if a name, or a combination of parts, is not in the language
     */
    public static Program dereify(List<Tree> programs) {
        List<Entry> entries = new ArrayList<>();
        Map<String, List<Entry>> files = new LinkedHashMap<>();
        for (Tree program : programs) {
            for (Tree statement : program.children(Part.STATEMENT)) {
                Entry entry = new Entry(statement);
                entries.add(entry);
                files.computeIfAbsent(file(statement), name -> new ArrayList<>())
                        .add(entry);
            }
        }
        files.forEach(new Dereifier(new Printer(program(entries).prefixes()))::locate);
        return program(entries);
    }

    private static Program program(List<Entry> entries) {
        return new Program(entries.stream().map(entry -> entry.statement).toList());
    }

    private static String file(Tree statement) {
        String name = statement.has(Part.FILE) ? statement.text(Part.FILE) : NO_FILE;
        if (name.chars().anyMatch(Character::isISOControl)) {
            throw new MalformedTreeException(statement.id(), "the name of its file holds a control character");
        }
        return name;
    }

    private void locate(String file, List<Entry> entries) {
        entries.sort(Comparator.comparingLong(Entry::line));
        StringBuilder text = new StringBuilder();
        long line = 1;
        for (Entry entry : entries) {
            long wanted = entry.tree.has(Part.LINE) ? entry.line() : line + (text.isEmpty() ? 0 : 1);
            text.append(wanted == line && !text.isEmpty() ? " " : lineBreaks(entry.tree, line, wanted));
            line = wanted;
            entry.start = text.length();
            entry.end = text.append(printer.print(entry.statement)).length();
        }
        Source source = Source.of(file, text.toString());
        for (Entry entry : entries) {
            entry.statement = new StatementReader(new Span(source, entry.start, entry.end)).statement(entry.tree);
        }
    }

    private String lineBreaks(Tree statement, long from, long to) {
        if (to < 1) {
            throw new MalformedTreeException(statement.id(), "lines count from 1, not " + to);
        }
        if (to - from - 1 > MOST_BLANK_LINES - blankLines) {
            throw new MalformedTreeException(
                    statement.id(),
                    "line " + to + " leaves more than " + MOST_BLANK_LINES + " lines without a statement");
        }
        blankLines += Math.max(0, to - from - 1);
        return "\n".repeat((int) (to - from));
    }
}
