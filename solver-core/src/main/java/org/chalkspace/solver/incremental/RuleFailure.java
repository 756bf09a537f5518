package org.chalkspace.solver.incremental;

import java.util.Set;
import org.chalkspace.solver.syntax.Diagnostic;
import org.chalkspace.solver.syntax.Statement;

/** Ends a step at once. */
final class RuleFailure extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final transient Diagnostic diagnostic;
    private final transient Set<Statement> rules;

    RuleFailure(Diagnostic diagnostic, Set<Statement> rules) {
        super(diagnostic.cause(), null, false, false);
        this.diagnostic = diagnostic;
        this.rules = rules;
    }

    RuleFailure(Statement rule, String cause) {
        this(Diagnostic.error(rule.span(), cause), Set.of(rule));
    }

    Diagnostic diagnostic() {
        return diagnostic;
    }

    Set<Statement> rules() {
        return rules;
    }
}
