package org.chalkspace.kp.check.party;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import org.chalkspace.solver.syntax.Includes;
import org.chalkspace.solver.syntax.Parser;
import org.chalkspace.solver.syntax.Program;
import org.chalkspace.solver.syntax.Source;

/** The shipped rules of the check, which lie in {@code ontologies/rules/check}. */
public final class Library {
    private Library() {}

    public static Program read(String name) {
        try (InputStream in = Library.class.getResourceAsStream("/chalkspace/rules/check/" + name)) {
            Source source = Source.decode(
                    "<check/" + name + ">", requireNonNull(in, name).readAllBytes());
            return Parser.parse(List.of(source), Includes.NONE);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
