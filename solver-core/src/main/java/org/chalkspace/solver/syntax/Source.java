package org.chalkspace.solver.syntax;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A named text of rules. Its lines end with a line feed, however the file was saved. */
public final class Source {
    /** Stands in the text for bytes that are not UTF-8. */
    public static final char UNREADABLE = Encodings.UNREADABLE;

    private final String name;
    private final String text;
    private final @Nullable Path file;
    private volatile int @Nullable [] lineStarts;

    private Source(String name, String text, @Nullable Path file) {
        this.name = name;
        this.text = text.substring(text.startsWith("\uFEFF") ? 1 : 0)
                .replace("\r\n", "\n")
                .replace('\r', '\n');
        this.file = file;
    }

    /** Text that has no file. The name appears in messages. */
    public static Source of(String name, String text) {
        return new Source(name, text, null);
    }

    /**
     * Bytes in UTF-8, UTF-16 or UTF-32, with or without a byte order mark.
     *
     * @throws ProgramException if the bytes are not text
     */
    public static Source decode(String name, byte[] bytes) {
        return new Source(name, Encodings.decode(name, bytes), null);
    }

    /** Reads a file, in any encoding that {@link #decode} takes. */
    public static Source read(Path file) throws IOException {
        if (Files.isDirectory(file)) {
            throw new IOException(file + ": is a folder, not a file");
        }
        return new Source(file.toString(), Encodings.decode(file.toString(), Files.readAllBytes(file)), file);
    }

    public String name() {
        return name;
    }

    public String text() {
        return text;
    }

    public Optional<Path> file() {
        return Optional.ofNullable(file);
    }

    int lineOf(int offset) {
        int found = Arrays.binarySearch(lineStarts(), offset);
        return found >= 0 ? found + 1 : -found - 1;
    }

    int startOfLine(int line) {
        return lineStarts()[line - 1];
    }

    int endOfLine(int line) {
        int[] starts = lineStarts();
        return line < starts.length ? starts[line] - 1 : text.length();
    }

    private int[] lineStarts() {
        int[] starts = lineStarts;
        if (starts == null) {
            starts = IntStream.rangeClosed(0, text.length())
                    .filter(offset -> offset == 0 || text.charAt(offset - 1) == '\n')
                    .toArray();
            lineStarts = starts;
        }
        return starts;
    }

    @Override
    public String toString() {
        return name;
    }
}
