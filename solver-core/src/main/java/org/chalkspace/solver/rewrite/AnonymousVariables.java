package org.chalkspace.solver.rewrite;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.chalkspace.solver.syntax.Atom;
import org.chalkspace.solver.syntax.Head;
import org.chalkspace.solver.syntax.Literal;
import org.chalkspace.solver.syntax.Rule;
import org.chalkspace.solver.syntax.Sign;
import org.chalkspace.solver.syntax.Span;
import org.chalkspace.solver.syntax.Term;

/**
 * Gives each {@code _} a name of its own. Under negation it is first projected away: {@code not p(X,_)} becomes {@code
 * not #any(X)}, with the rule {@code #any(V) :- p(V,_)}.
 */
final class AnonymousVariables implements Pass {
    private final Names names;

    AnonymousVariables(Names names) {
        this.names = names;
    }

    @Override
    public void apply(Rule rule, List<Rule> out) {
        if (rule.outerTerms().stream().noneMatch(AnonymousVariables::hasAnonymous)) {
            out.add(rule);
            return;
        }
        Set<Atom> negated = Collections.newSetFromMap(new IdentityHashMap<>());
        for (Literal.Conditional element : Heads.elements(rule.head())) {
            element.condition().forEach(literal -> collectNegated(literal, negated));
        }
        rule.body().forEach(literal -> collectNegated(literal, negated));
        out.add(named(rule.mapAtoms(atom -> negated.contains(atom) ? projected(atom, rule.span(), out) : atom)));
    }

    private static void collectNegated(Literal literal, Set<Atom> negated) {
        List<Literal> inside = new ArrayList<>();
        if (literal instanceof Literal.Symbolic symbolic && symbolic.sign() != Sign.POSITIVE) {
            negated.add(symbolic.atom());
        } else if (literal instanceof Literal.Godel godel) {
            negated.add(godel.atom());
        } else if (literal instanceof Literal.Norm norm) {
            inside.addAll(norm.parts());
        } else if (literal instanceof Literal.Conditional conditional) {
            inside.add(conditional.literal());
            inside.addAll(conditional.condition());
        } else if (literal instanceof Literal.Cardinality cardinality) {
            inside.addAll(cardinality.elements());
        } else if (literal instanceof Literal.Aggregate aggregate) {
            aggregate.elements().forEach(element -> inside.addAll(element.condition()));
        }
        inside.forEach(part -> collectNegated(part, negated));
    }

    private Atom projected(Atom atom, Span rule, List<Rule> out) {
        if (atom.arguments().stream().noneMatch(AnonymousVariables::hasAnonymous)) {
            return atom;
        }
        List<Term> kept = new ArrayList<>();
        List<Term> parameters = new ArrayList<>();
        Atom pattern = atom.mapArguments(argument -> pattern(argument, kept, parameters));
        Atom projection = names.atom("any", parameters, atom.span());
        out.add(named(new Rule(new Head.Single(projection), List.of(Literal.Symbolic.positive(pattern)), rule)));
        return projection.withArguments(kept);
    }

    /** Keeps constants and the functions around each {@code _}, and makes a parameter of all else. */
    private Term pattern(Term term, List<Term> kept, List<Term> parameters) {
        if (term instanceof Term.Constant || isAnonymous(term)) {
            return term;
        }
        if (term instanceof Term.Function && hasAnonymous(term)) {
            return term.mapChildren(child -> pattern(child, kept, parameters));
        }
        Term parameter = names.variable(term.span());
        kept.add(term);
        parameters.add(parameter);
        return parameter;
    }

    private Rule named(Rule rule) {
        return rule.mapTerms(outer -> outer.transform(term -> isAnonymous(term) ? names.variable(term.span()) : term));
    }

    private static boolean hasAnonymous(Term term) {
        return term.contains(AnonymousVariables::isAnonymous);
    }

    private static boolean isAnonymous(Term term) {
        return term instanceof Term.Variable variable && variable.isAnonymous();
    }
}
