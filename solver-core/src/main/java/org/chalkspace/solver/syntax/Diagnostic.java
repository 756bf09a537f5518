package org.chalkspace.solver.syntax;

import java.util.Locale;
import org.chalkspace.solver.Problem;

/** Something to tell the author of a program: the place, the cause, and a hint, which may be empty. */
public record Diagnostic(Severity severity, Span span, String cause, String hint) implements Problem {
    /** Longer lines are shown only around the place. */
    private static final int WIDTH = 120;

    public enum Severity {
        ERROR,
        WARNING,
        NOTE
    }

    public static Diagnostic error(Span span, String cause) {
        return new Diagnostic(Severity.ERROR, span, cause, "");
    }

    public static Diagnostic warning(Span span, String cause) {
        return new Diagnostic(Severity.WARNING, span, cause, "");
    }

    public static Diagnostic note(Span span, String cause) {
        return new Diagnostic(Severity.NOTE, span, cause, "");
    }

    public Diagnostic withHint(String hint) {
        return new Diagnostic(severity, span, cause, hint);
    }

    public boolean isError() {
        return severity == Severity.ERROR;
    }

    @Override
    public String place() {
        return span.isKnown() ? span.toString() : "";
    }

    /** The place and the cause, on one line. */
    public String summary() {
        return (span.isKnown() ? span + ": " : "") + severity.name().toLowerCase(Locale.ROOT) + ": " + cause;
    }

    /** The summary, the line of source with the place marked, and the hint. */
    @Override
    public String toString() {
        String excerpt = span.source().text().isEmpty() ? "" : excerpt();
        return summary() + excerpt + (hint.isEmpty() ? "" : "\n  " + hint.replace("\n", "\n  "));
    }

    private String excerpt() {
        Source source = span.source();
        int line = span.line();
        int lineStart = source.startOfLine(line);
        int lineEnd = source.endOfLine(line);
        int from = lineEnd - lineStart > WIDTH ? Math.max(lineStart, span.start() - WIDTH / 2) : lineStart;
        int to = Math.min(lineEnd, from + WIDTH);
        String before = (from > lineStart ? "..." : "") + visible(from, span.start());
        String marked = visible(span.start(), Math.min(span.end(), to));
        String after = visible(Math.min(span.end(), to), to) + (to < lineEnd ? "..." : "");
        String margin = " ".repeat(String.valueOf(line).length());
        return "\n  " + line + " | " + before + marked + after + "\n  " + margin + " | " + " ".repeat(width(before))
                + "^".repeat(Math.max(1, width(marked)));
    }

    /** Control characters would move the marks, or command the terminal. */
    private String visible(int from, int to) {
        return span.source()
                .text()
                .substring(from, to)
                .replaceAll("\\p{Cc}", " ")
                .replace(Encodings.UNREADABLE, '?');
    }

    private static int width(String text) {
        return text.codePointCount(0, text.length());
    }
}
