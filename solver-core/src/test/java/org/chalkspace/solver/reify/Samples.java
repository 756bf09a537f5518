package org.chalkspace.solver.reify;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
import org.chalkspace.solver.syntax.Parser;
import org.chalkspace.solver.syntax.Program;
import org.chalkspace.solver.syntax.Source;

/** The files beside these tests, and the ways between text and facts. */
final class Samples {
    private Samples() {}

    static String resource(String name) {
        try (InputStream in = Samples.class.getResourceAsStream(name)) {
            return Source.decode(name, in.readAllBytes()).text();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static String facts(String rules) {
        return facts(Parser.parse(rules));
    }

    static String facts(Program program) {
        StringWriter text = new StringWriter();
        Facts.print(Reification.of(program.statements()), new PrintWriter(text));
        return text.toString();
    }

    static Program dereify(String facts) {
        return ReifiedFiles.read(List.of(Source.of("facts.lp", facts)));
    }
}
