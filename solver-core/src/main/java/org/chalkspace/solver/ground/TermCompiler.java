package org.chalkspace.solver.ground;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.chalkspace.solver.safety.Bindings;
import org.chalkspace.solver.syntax.Atom;
import org.chalkspace.solver.syntax.Relation;
import org.chalkspace.solver.syntax.Span;
import org.chalkspace.solver.syntax.Term;
import org.chalkspace.solver.term.Linear;
import org.chalkspace.solver.term.TermTable;

/**
 * Turns the terms of one rule into patterns, and gives its variables their slots. An interval, and arithmetic that would
 * have to be matched but cannot be solved, become a new variable and a goal in the list that the caller passes.
 */
final class TermCompiler {
    private final Workspace workspace;
    private final TermTable terms;
    private final Map<String, Pattern.Variable> variables = new HashMap<>();
    private final BitSet boundByAtoms = new BitSet();
    private int slotCount;

    TermCompiler(Workspace workspace) {
        this.workspace = workspace;
        this.terms = workspace.terms;
    }

    int slotCount() {
        return slotCount;
    }

    Pattern.Variable variable(String name) {
        Pattern.Variable variable = variables.get(name);
        if (variable == null) {
            variable = freshVariable();
            variables.put(name, variable);
        }
        return variable;
    }

    private Pattern.Variable freshVariable() {
        return new Pattern.Variable(slotCount++);
    }

    /** An atom that is only evaluated. */
    Pattern.Compound atom(Atom atom, List<Goal> goals) {
        return predicate(function(atom.name(), atom.arguments(), atom.negative(), false, goals));
    }

    Pattern.Compound matchedAtom(Atom atom, List<Goal> goals) {
        Pattern.Compound pattern = function(atom.name(), atom.arguments(), atom.negative(), true, goals);
        noteBound(pattern);
        return predicate(pattern);
    }

    /** Every predicate has its domain before the rules are scheduled. */
    private Pattern.Compound predicate(Pattern.Compound atom) {
        workspace.atoms.domain(atom.symbol);
        return atom;
    }

    private void noteBound(Pattern pattern) {
        if (pattern instanceof Pattern.Variable variable) {
            boundByAtoms.set(variable.slot);
        } else if (pattern instanceof Pattern.Compound compound) {
            for (Pattern argument : compound.arguments) {
                noteBound(argument);
            }
        }
    }

    Pattern.Compound tuple(List<Term> parts, List<Goal> goals) {
        return function("", parts, false, false, goals);
    }

    /** A new variable that a goal makes equal to the pattern. */
    Pattern.Variable standIn(Pattern pattern, Span place, List<Goal> goals) {
        Pattern.Variable value = freshVariable();
        goals.add(new ComparisonGoal(workspace.operations, value, Relation.EQUAL, pattern, place));
        return value;
    }

    /** A term that is only evaluated. */
    Pattern term(Term term, List<Goal> goals) {
        return compile(term, false, goals);
    }

    /** A side of an equation, which may be matched. */
    Pattern side(Term term, List<Goal> goals) {
        return compile(term, true, goals);
    }

    private Pattern.Compound function(
            String name, List<Term> written, boolean negative, boolean matched, List<Goal> goals) {
        Pattern[] arguments = new Pattern[written.size()];
        for (int i = 0; i < arguments.length; i++) {
            arguments[i] = compile(written.get(i), matched, goals);
            if (matched && arguments[i].variables.length > 0 && !arguments[i].canMatch(new BitSet(0))) {
                Pattern.Variable value = freshVariable();
                goals.add(new ComparisonGoal(
                        workspace.operations,
                        value,
                        Relation.EQUAL,
                        arguments[i],
                        written.get(i).span()));
                arguments[i] = value;
            }
        }
        return new Pattern.Compound(terms, terms.symbol(name, arguments.length, negative), arguments);
    }

    private Pattern compile(Term term, boolean matched, List<Goal> goals) {
        if (term instanceof Term.Constant constant) {
            return new Pattern.Fixed(terms.intern(constant.value()), Slots.NONE);
        }
        if (term instanceof Term.Variable variable) {
            return variable(variable.name());
        }
        if (term instanceof Term.Function function) {
            return folded(function(function.name(), function.arguments(), false, matched, goals));
        }
        if (term instanceof Term.Unary unary) {
            return unary(unary, matched, goals);
        }
        if (term instanceof Term.Binary binary) {
            return binary(binary, goals);
        }
        if (term instanceof Term.Interval interval) {
            Pattern.Variable value = freshVariable();
            goals.add(new IntervalGoal(
                    workspace, value, term(interval.low(), goals), term(interval.high(), goals), interval.span()));
            return value;
        }
        throw new IllegalArgumentException("not in normal form: " + term);
    }

    private Pattern unary(Term.Unary unary, boolean matched, List<Goal> goals) {
        if (unary.operator() == Term.Unary.Operator.MINUS && unary.operand() instanceof Term.Function function) {
            return folded(function(function.name(), function.arguments(), true, matched, goals));
        }
        return folded(new Pattern.Unary(workspace.operations, unary, compile(unary.operand(), matched, goals)));
    }

    private Pattern binary(Term.Binary binary, List<Goal> goals) {
        if (Bindings.isNeverDefined(binary)) {
            return neverDefined(binary);
        }
        Linear form = Linear.of(binary);
        if (form == null) {
            return arithmetic(binary, goals);
        }
        return form.isIdentity()
                ? variable(form.variable().name())
                : new Pattern.Solvable(terms, arithmetic(binary, goals), form, boundByAtoms);
    }

    private Pattern neverDefined(Term term) {
        if (workspace.monitor.isFirstWarning(term.span())) {
            workspace.monitor.warnUndefined(term.span(), term.toString());
        }
        BitSet slots = new BitSet();
        for (Term.Variable variable : term.variables()) {
            slots.set(variable(variable.name()).slot);
        }
        return new Pattern.Fixed(TermTable.NONE, Slots.of(slots));
    }

    private Pattern arithmetic(Term term, List<Goal> goals) {
        return term instanceof Term.Binary binary
                ? folded(new Pattern.Binary(
                        workspace.operations,
                        binary,
                        arithmetic(binary.left(), goals),
                        arithmetic(binary.right(), goals)))
                : term(term, goals);
    }

    private static Pattern folded(Pattern pattern) {
        return pattern.variables.length > 0 ? pattern : new Pattern.Fixed(pattern.evaluate(Slots.NONE), Slots.NONE);
    }
}
