package org.chalkspace.solver.syntax;

import static java.util.stream.Collectors.joining;

import java.util.LinkedHashSet;
import java.util.List;

/** A program is refused. The message holds every diagnostic, ready to print. */
public final class ProgramException extends RuntimeException {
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
    public String getMessage() {
        return diagnostics.stream().map(Diagnostic::toString).collect(joining("\n"));
    }
}
