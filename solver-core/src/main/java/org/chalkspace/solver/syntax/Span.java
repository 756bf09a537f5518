package org.chalkspace.solver.syntax;

/** The characters of a source from {@code start} up to, but not including, {@code end}. */
public record Span(Source source, int start, int end) {
    /** The place of a node that was built, not parsed. */
    public static final Span NONE = new Span(Source.of("<built>", ""), 0, 0);

    /** Whether there is text to point at. */
    public boolean isKnown() {
        return !equals(NONE);
    }

    /** The line of the first character, from 1. */
    public int line() {
        return source.lineOf(start);
    }

    /** The column of the first character, in code points from 1. */
    public int column() {
        return source.text().codePointCount(source.startOfLine(line()), start) + 1;
    }

    /** The text as the user wrote it. */
    public String text() {
        return source.text().substring(start, end);
    }

    /** The span from the start of this one to the end of {@code last}. */
    public Span through(Span last) {
        return new Span(source, start, last.end);
    }

    @Override
    public String toString() {
        return isKnown() ? source.name() + ":" + line() + ":" + column() : source.name();
    }
}
