package org.chalkspace.solver.rewrite;

import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.chalkspace.solver.syntax.Atom;
import org.chalkspace.solver.syntax.Literal;
import org.chalkspace.solver.syntax.Relation;
import org.chalkspace.solver.syntax.Signature;
import org.chalkspace.solver.syntax.Span;
import org.chalkspace.solver.syntax.Term;

/** Makes up predicates and variables that clash with none of the user's, nor with one another. */
final class Names {
    private int count;

    Atom atom(String purpose, List<? extends Term> arguments, Span span) {
        return new Atom(Signature.HIDDEN + purpose + ++count, List.copyOf(arguments), span);
    }

    Term.Variable variable(Span span) {
        return new Term.Variable(Signature.HIDDEN + ++count, span);
    }

    /** Renames the variables that are not global, so that they can move out of their element and capture nothing. */
    UnaryOperator<Term> localsApart(Set<String> globals) {
        String suffix = Signature.HIDDEN + ++count;
        return outer -> outer.transform(term ->
                term instanceof Term.Variable variable && !variable.isAnonymous() && !globals.contains(variable.name())
                        ? new Term.Variable(variable.name() + suffix, variable.span())
                        : term);
    }

    /** A variable for the term. The equation that binds it is added to {@code equations}. */
    Term.Variable standIn(Term term, List<Literal> equations) {
        Term.Variable variable = variable(term.span());
        equations.add(new Literal.Comparison(variable, Relation.EQUAL, term, term.span()));
        return variable;
    }

    /** The literal with a stand-in for each interval. */
    Literal withoutIntervals(Literal literal, List<Literal> equations) {
        return literal.mapTerms(
                outer -> outer.transform(term -> term instanceof Term.Interval ? standIn(term, equations) : term));
    }
}
