package org.chalkspace.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.chalkspace.solver.syntax.Includes;
import org.chalkspace.solver.syntax.Parser;
import org.chalkspace.solver.syntax.Program;
import org.chalkspace.solver.syntax.Source;
import picocli.CommandLine.Parameters;

/** The files of rules that a command reads. */
final class RuleFiles {
    private static final String STANDARD_INPUT = "-";

    @Parameters(arity = "1..*", paramLabel = "FILE", description = "A file, or - for the standard input.")
    private List<String> files = List.of();

    List<String> names() {
        return files;
    }

    List<Source> sources(Terminal terminal) throws IOException {
        List<Source> sources = new ArrayList<>();
        for (String file : files) {
            sources.add(
                    file.equals(STANDARD_INPUT)
                            ? Source.decode("<stdin>", terminal.in().readAllBytes())
                            : Source.read(Path.of(file)));
        }
        return sources;
    }

    Program parse(Terminal terminal) throws IOException {
        return Parser.parse(sources(terminal), Includes.FILES);
    }
}
