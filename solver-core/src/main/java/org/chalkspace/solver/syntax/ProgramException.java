package org.chalkspace.solver.syntax;

import static java.util.stream.Collectors.joining;

import java.util.LinkedHashSet;
import java.util.List;
import org.chalkspace.solver.InvalidProgramException;
import org.chalkspace.solver.Problem;

/** A refusal, with its problems as diagnostics. */
public final class ProgramException extends InvalidProgramException {
    private static final long serialVersionUID = 1L;

    private final transient List<Diagnostic> diagnostics;

    public ProgramException(Diagnostic diagnostic) {
        this(List.of(diagnostic));
    }

    /** Repeats are dropped, since one rule of the user's can become several that share a fault. */
    public ProgramException(List<Diagnostic> diagnostics) {
        this.diagnostics = List.copyOf(new LinkedHashSet<>(diagnostics));
    }

    public List<Diagnostic> diagnostics() {
        return diagnostics;
    }

    @Override
    public List<Problem> problems() {
        return List.copyOf(diagnostics);
    }

    @Override
    public String getMessage() {
        return diagnostics.stream().map(Diagnostic::toString).collect(joining("\n"));
    }
}
