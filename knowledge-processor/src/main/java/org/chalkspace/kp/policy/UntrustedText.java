package org.chalkspace.kp.policy;

import java.util.List;
import org.chalkspace.solver.syntax.Diagnostic;
import org.chalkspace.solver.syntax.Includes;
import org.chalkspace.solver.syntax.Parser;
import org.chalkspace.solver.syntax.Program;
import org.chalkspace.solver.syntax.ProgramException;
import org.chalkspace.solver.syntax.Source;
import org.chalkspace.solver.syntax.Span;
import org.chalkspace.solver.syntax.Statement;

/** Reads rules that anyone may have sent. */
public final class UntrustedText {
    private UntrustedText() {}

    /**
     * Parses rules that may include the shipped libraries and no files, and adds definitions of {@code NAME=VALUE}.
     *
     * @throws ProgramException also if they would outgrow this many instances before grounding begins
     */
    public static Program parse(Source source, List<String> constants, long instances) {
        Program written = Parser.parse(List.of(source), Includes.LIBRARIES);
        Program program = written.with(constants.stream()
                .<Statement>map(constant -> Parser.parseConstant(Source.of("const", constant), written.prefixes()))
                .toList());
        try {
            Bulk.require(program, instances);
        } catch (Trespass tooLarge) {
            throw new ProgramException(Diagnostic.error(Span.NONE, String.valueOf(tooLarge.getMessage())));
        }
        return program;
    }
}
