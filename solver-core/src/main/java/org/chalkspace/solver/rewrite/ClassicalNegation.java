package org.chalkspace.solver.rewrite;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.chalkspace.solver.syntax.Atom;
import org.chalkspace.solver.syntax.Head;
import org.chalkspace.solver.syntax.Literal;
import org.chalkspace.solver.syntax.Rule;
import org.chalkspace.solver.syntax.Signature;
import org.chalkspace.solver.syntax.Span;
import org.chalkspace.solver.syntax.Term;

/** Forbids an atom together with its classical negation. */
final class ClassicalNegation {
    private ClassicalNegation() {}

    /** One constraint for each negative predicate. It is its own origin, placed where the predicate first occurs. */
    static List<NormalRule> constraints(List<NormalRule> rules) {
        Map<Signature, NormalRule> constraints = new LinkedHashMap<>();
        for (NormalRule rule : rules) {
            for (Atom atom : rule.rule().atoms()) {
                if (atom.negative() && !atom.signature().isHidden()) {
                    constraints.computeIfAbsent(atom.signature(), predicate -> constraint(predicate, atom.span()));
                }
            }
        }
        return List.copyOf(constraints.values());
    }

    private static NormalRule constraint(Signature predicate, Span span) {
        List<Term> arguments = IntStream.rangeClosed(1, predicate.arity())
                .<Term>mapToObj(position -> new Term.Variable("X" + position, span))
                .toList();
        List<Literal> both = List.of(
                Literal.Symbolic.positive(new Atom(predicate.name(), arguments, true, span)),
                Literal.Symbolic.positive(new Atom(predicate.name(), arguments, false, span)));
        Rule constraint = new Rule(new Head.None(span), both, span);
        return new NormalRule(constraint, constraint);
    }
}
