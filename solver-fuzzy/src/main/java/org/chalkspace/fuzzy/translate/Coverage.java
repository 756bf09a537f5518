package org.chalkspace.fuzzy.translate;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.chalkspace.solver.rewrite.NormalProgram;
import org.chalkspace.solver.rewrite.Rewriter;
import org.chalkspace.solver.safety.Safety;
import org.chalkspace.solver.syntax.Atom;
import org.chalkspace.solver.syntax.Diagnostic;
import org.chalkspace.solver.syntax.Head;
import org.chalkspace.solver.syntax.Literal;
import org.chalkspace.solver.syntax.Program;
import org.chalkspace.solver.syntax.ProgramException;
import org.chalkspace.solver.syntax.Rule;
import org.chalkspace.solver.syntax.Signature;
import org.chalkspace.solver.syntax.Span;
import org.chalkspace.solver.syntax.Statement;

/** Refuses, by name, the parts of the crisp language to which completion and loop formulas give no fuzzy meaning. */
public final class Coverage {
    private static final int MOST_ERRORS = 20;
    private static final String GUESS = "Guess degrees with: a :- not b. b :- not a. With #godel they are 0 or 1.";
    private static final String ELSEWHERE = "A crisp KP can work this out, and put the result on the board.";

    private final List<Diagnostic> errors = new ArrayList<>();

    private Coverage() {}

    /**
     * The normal form of a fuzzy program.
     *
     * @throws ProgramException if a rule is not covered, or is unsafe
     */
    public static NormalProgram rewrite(Program program) {
        var coverage = new Coverage();
        program.statements().forEach(coverage::check);
        coverage.checkConstants(program.statements());
        if (!coverage.errors.isEmpty()) {
            throw new ProgramException(coverage.errors);
        }
        NormalProgram normal = Rewriter.rewrite(program);
        Safety.require(normal.rules().stream().map(Bodies::crisp).toList());
        return normal;
    }

    /** A constant that stands where a number may is an atom, which would quietly have the degree 0. */
    private void checkConstants(List<Statement> statements) {
        Set<Signature> constants = new HashSet<>();
        List<Rule> rules = new ArrayList<>();
        for (Statement statement : statements) {
            if (statement instanceof Statement.Const constant) {
                constants.add(new Signature(constant.name(), 0));
            } else if (statement instanceof Rule rule) {
                rules.add(rule);
            }
        }
        rules.forEach(rule -> rule.head().atoms().forEach(atom -> constants.remove(atom.signature())));
        rules.stream()
                .flatMap(rule -> rule.atoms().stream())
                .filter(atom -> constants.contains(atom.signature()))
                .limit(MOST_ERRORS - errors.size())
                .forEach(atom -> errors.add(Diagnostic.error(atom.span(), atom.name() + " is a constant, and no atom")
                        .withHint("For its value as a degree, write #degree(" + atom.name() + ").")));
    }

    private void check(Statement statement) {
        if (statement instanceof Statement.Optimize optimize) {
            refuse(statement.span(), optimize.maximize() ? "#maximize" : "#minimize", "");
        } else if (statement instanceof Statement.Query) {
            refuse(statement.span(), "queries", "#show picks the atoms whose degrees are printed.");
        } else if (statement instanceof Rule rule) {
            check(rule.head());
            Bodies.leaves(rule.body()).forEach(this::check);
            rule.atoms().stream()
                    .filter(Atom::negative)
                    .forEach(atom -> refuse(atom.span(), "classical negation", "\"not a\" has the degree 1 - a."));
        }
    }

    private void check(Head head) {
        if (head instanceof Head.Disjunction disjunction && !isFalse(disjunction)) {
            refuse(head.span(), "disjunction, or any head but one atom or a degree", GUESS);
        } else if (head instanceof Head.Choice) {
            refuse(head.span(), "choice rules", GUESS);
        } else if (head instanceof Head.Aggregate) {
            refuse(head.span(), "aggregates", GUESS);
        } else if (head instanceof Head.Cost) {
            refuse(head.span(), "weak constraints", "");
        } else if (head instanceof Head.External) {
            refuse(head.span(), "#external", GUESS);
        } else if (head instanceof Head.Edge) {
            refuse(head.span(), "#edge", "");
        }
    }

    private static boolean isFalse(Head.Disjunction head) {
        return head.elements().stream()
                .allMatch(element -> element.condition().isEmpty()
                        && element.literal() instanceof Literal.Truth truth
                        && !truth.value());
    }

    private void check(Literal literal) {
        if (literal instanceof Literal.Aggregate aggregate) {
            refuse(literal.span(), "aggregates such as " + aggregate.function().symbol(), ELSEWHERE);
        } else if (literal instanceof Literal.Cardinality) {
            refuse(literal.span(), "aggregates", ELSEWHERE);
        } else if (literal instanceof Literal.Conditional) {
            refuse(
                    literal.span(),
                    "conditional literals",
                    "For the least degree: worst :- q(X), not p(X). all :- not worst.");
        } else if (literal instanceof Literal.External external) {
            refuse(literal.span(), "external atoms such as &" + external.name(), ELSEWHERE);
        }
    }

    private void refuse(Span span, String what, String hint) {
        if (errors.size() < MOST_ERRORS) {
            errors.add(
                    Diagnostic.error(span, "fuzzy rules do not cover " + what).withHint(hint));
        }
    }
}
