package org.chalkspace.simulations.site;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.chalkspace.protocol.RefusedException;
import org.chalkspace.solver.syntax.Source;

/** A line of a file that a person wrote. It is numbered from 1. */
public record Line(Path file, int number, String text) {
    /** What {@link Source} puts for bytes that it cannot decode. */
    private static final char UNREADABLE = '\uFFFF';

    /** Reads a file, whatever its encoding and line ends. */
    public static List<Line> read(Path file) throws IOException {
        List<Line> lines = new ArrayList<>();
        Source.read(file).text().lines().forEach(text -> lines.add(new Line(file, lines.size() + 1, text)));
        return lines;
    }

    /** Refuses words of this line that were saved in a code page, which is not guessed at. A comment may hold them. */
    public void requireReadable(String words) {
        if (words.indexOf(UNREADABLE) >= 0) {
            throw refuse("a character here is not in UTF-8; save the file as UTF-8");
        }
    }

    /** Runs the action, and puts this place before any refusal. */
    public void blame(Runnable action) {
        try {
            action.run();
        } catch (RefusedException refusal) {
            throw refuse(String.valueOf(refusal.getMessage()));
        }
    }

    public RefusedException refuse(String cause) {
        return new RefusedException(place() + ": " + cause);
    }

    public String place() {
        return file + ":" + number;
    }
}
